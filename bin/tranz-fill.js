#!/usr/bin/env node
require('./launch.js')('tranz-fill');
