import { accepts, type Protocol } from './protocol.js';

const error = (status, message, code) => [status, { error: { message, type: 'invalid_request_error', code } }];
const questionIn = (json) => JSON.parse(json.messages.at(-1).content);

/** Strict schemas must close every object and require all of its properties. */
const isStrict = (schema) =>
  schema.type === 'object'
    ? schema.additionalProperties === false &&
      Object.entries(schema.properties).every(([name, inner]) => schema.required.includes(name) && isStrict(inner))
    : schema.type !== 'array' || isStrict(schema.items);

export const completion = (content, ending = 'stop') => ({
  choices: [{ index: 0, finish_reason: ending, message: { role: 'assistant', content, refusal: null } }],
});

export const openai: Protocol = {
  read({ method, path, json }) {
    if (method !== 'POST' || !/^(\/v1)?\/chat\/completions$/.test(path)) return;
    const { from, to, items } = questionIn(json);
    return { texts: items.map(({ text }) => text), from, to, markup: json.messages[0].content.includes('XML') };
  },
  // With no key of its own it is a local server, which asks for none.
  refuse({ headers, json }, key) {
    const given = /^Bearer (.+)/.exec(headers.authorization ?? '')?.[1];
    if (key !== undefined && !accepts(key, given))
      return error(401, `Incorrect API key provided: ${given}`, 'invalid_api_key');
    const schema = json.response_format?.json_schema?.schema;
    if (schema?.type !== 'object' || !isStrict(schema)) return error(400, 'Invalid schema for response_format', null);
  },
  reply(translations, { json }) {
    const { items } = questionIn(json);
    return completion(
      JSON.stringify({ translations: translations.map((text, index) => ({ id: items[index].id, text })) }),
    );
  },
};
