#!/usr/bin/env node
require('./launch.js')('translate-cli');
