import { ICU_PLURALS } from '../icu/plurals.js';
import type { Syntax } from '../syntax.js';
import { DOUBLE_BRACES, INSIDE_ICU } from '../tokens/placeholders.js';

export const ANGULAR_CHOICE = /\{VAR_(?:PLURAL|SELECT)/;

/** Text with ICU plurals and selects inside it. */
export const angularSyntax: Syntax = {
  name: 'angular',
  placeholders: [...INSIDE_ICU, DOUBLE_BRACES],
  icu: {
    quotes: 'nothing',
    interpolatesCount: true,
    optionalOther: true,
    branchKey: /[^\s{}](?:[^{}]{0,99}[^\s{}])?/y,
  },
  plurals: ICU_PLURALS,
  keepsChoices: true,
  recognizes: (text) =>
    ANGULAR_CHOICE.test(text) || /<(?:x id|ph id="\d+" equiv)="(?:INTERPOLATION|PH|START_)/.test(text),
};
