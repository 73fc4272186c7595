/** Why a reply may not be used. */
export class Defect {
  /** It follows "the translation": "repeats itself". */
  constructor(readonly reason: string) {}
}

export const BROKEN_MASKS = new Defect('loses or damages a placeholder or tag');
