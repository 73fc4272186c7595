/** Messages by id. Nested keys are joined with dots. */
export interface MessageTree {
  readonly [key: string]:
    | string
    | number
    | boolean
    | null
    | undefined
    | MessageTree
    | readonly (string | MessageTree)[];
}

/** Reads a resource, such as a file's path, in a format of the caller's own. */
export type Loader = (resource: string, locale: string, domain: string) => MessageTree;
