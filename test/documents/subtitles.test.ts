import { describe, expect, it } from 'vitest';
import { eachText, sentencesOf, translateAs } from './judge.js';

/** Cues that follow each other with no pause. */
const srt = (...cues) =>
  cues.map((text, at) => `${at + 1}\n00:00:0${at},000 --> 00:00:0${at + 1},000\n${text}\n`).join('\n');
const saying = (replies) => eachText((text) => replies[text] ?? text);

describe('SRT', () => {
  it.each([
    [
      'a sentence across lines and cues',
      srt('I never\nsaid', '<i>that to Mr.</i>', 'Ray.', 'Go!'),
      ['I never said that to Mr. Ray.', 'Go!'],
    ],
    ['each speaker apart', srt('- Who is it\n- Me'), ['Who is it', 'Me']],
    ['no tag around a line', srt('{\\an8}<font color="red">I <b>do</b>\nknow.</font>'), ['I <>do</> know.']],
    ['no sentence across a pause', `${srt('Wait')}\n2\n00:01:00,000 --> 00:01:01,000\nfor me\n`, ['Wait', 'for me']],
    ['text after a blank line', srt('One.\n\nTwo.'), ['One.', 'Two.']],
  ])('sends %s', async (_, source, sent) => expect(await sentencesOf('srt', source)).toEqual(sent));

  it.each([
    [
      srt('I never said\nthat the door', '<i>was open.</i>'),
      { 'I never said that the door was open.': 'Nunca dije yo que la puerta estaba abierta.' },
      srt('Nunca dije yo\nque la puerta estaba', '<i>abierta.</i>'),
    ],
    [
      srt('If it rains', 'we stay.'),
      { 'If it rains we stay.': '如果下雨，我们就留下。' },
      srt('如果下雨，', '我们就留下。'),
    ],
    [srt('Of\ncourse.'), { 'Of course.': 'Claro.' }, srt('Claro.')],
    [srt('Of', 'course.'), { 'Of course.': 'Claro.', Of: 'De', 'course.': 'acuerdo.' }, srt('De', 'acuerdo.')],
  ])('lays a translation over the lines, and leaves no cue empty: %#', async (source, replies, text) => {
    expect(await translateAs('srt', source, saying(replies))).toEqual({ text, untranslated: [] });
  });

  it('refuses a reply with a tag, since SRT has no escapes', async () => {
    const { text, untranslated } = await translateAs(
      'srt',
      srt('One.', 'Two.'),
      saying({ 'One.': 'Uno.', 'Two.': '<b>Dos' }),
    );
    expect([text, untranslated.map(({ line }) => line)]).toEqual([srt('Uno.', 'Two.'), [7]]);
  });

  it('names a line that is no cue', async () => {
    await expect(translateAs('srt', 'Plain words\n')).rejects.toThrow('line 1: expected the times of a cue');
    await expect(translateAs('srt', `${srt('a')}\n2\n00:00:02,000 -> 00:00:03,000\nb`)).rejects.toThrow('line 6');
  });
});

describe('WebVTT', () => {
  it('keeps all but the words', async () => {
    const page = (language, first, second) =>
      `WEBVTT film\nLanguage: ${language}\n\nNOTE a remark\n\nSTYLE\n::cue { color: red }\n\nintro\n00:01.000 --> 00:02.000 align:start\n${first}\n\n00:02.000 --> 00:03.000\n${second}\n`.replaceAll(
        '\n',
        '\r\n',
      );
    const source = page('en', '<v Ann Lee>Salt &amp; <c.loud>oil</c>', 'one <00:02.500>two');
    expect((await translateAs('vtt', source)).text).toBe(
      page('es', '<v Ann Lee>SALT &amp; <c.loud>OIL</c>', 'ONE <00:02.500>TWO'),
    );
  });

  it('needs its first line', async () => {
    await expect(translateAs('vtt', srt('a'))).rejects.toThrow('WebVTT starts with');
  });
});
