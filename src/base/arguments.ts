const SHOWN_LENGTH = 40;

/** A value as an error message names it. */
export function describe(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > SHOWN_LENGTH ? `${value.slice(0, SHOWN_LENGTH)}…` : value);
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  const type = Object.prototype.toString.call(value).slice(8, -1);
  return `${/^[AEIO]/.test(type) ? 'an' : 'a'} ${type}`;
}

export function checkInteger(
  name: string,
  value: unknown,
  least: number,
  most: number = Number.MAX_SAFE_INTEGER,
): number {
  if (typeof value !== 'number') {
    throw new TypeError(`${name} must be a number, not ${describe(value)}`);
  }
  if (!Number.isInteger(value) || value < least || value > most) {
    const range =
      most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new RangeError(`${name} must be a whole number ${range}, not ${value}`);
  }
  return value;
}

/** An upper bound that may be left out, which is the same as `Infinity`. */
export function checkLimit(value: unknown, name = 'limit'): number {
  if (value === undefined || value === Number.POSITIVE_INFINITY) return Number.POSITIVE_INFINITY;
  return checkInteger(name, value, 0);
}

export function checkChoice<T extends string>(
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  if (choices.includes(value as T)) return value as T;
  throw new RangeError(`${name} must be one of ${choices.join(', ')}, not ${describe(value)}`);
}

/** An absent flag is false. */
export function checkFlag(name: string, value: unknown): boolean {
  if (value === undefined || typeof value === 'boolean') return value === true;
  throw new TypeError(`${name} must be true or false, not ${describe(value)}`);
}

export function checkCallback<T>(name: string, value: T): T {
  if (value === undefined || typeof value === 'function') return value;
  throw new TypeError(`${name} must be a function, not ${describe(value)}`);
}

/** Refuses unknown keys, because a misspelt option would silently change the answer. */
export function checkOptions<T extends object>(
  options: T | undefined,
  known: readonly (keyof T & string)[],
): Partial<T> {
  if (options === undefined) return {};
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`options must be an object, not ${describe(options)}`);
  }
  for (const key of Object.keys(options) as (keyof T & string)[]) {
    if (!known.includes(key) && options[key] !== undefined) {
      throw new TypeError(
        `options has no ${describe(key)}; it takes ${known.join(', ') || 'none'}`,
      );
    }
  }
  return options;
}

/** For a call whose siblings take options, which a caller might expect here too. */
export function checkNoOptions(options: undefined): void {
  checkOptions(options, []);
}

/** What a class's own `from` passes to its constructor. */
export const FACTORY: symbol = /* @__PURE__ */ Symbol('factory');

/** `private` does not stop JavaScript callers, who would get an object that fails later. */
export function checkMadeByFactory(className: string, key: unknown): void {
  if (key !== FACTORY) throw new TypeError(`use ${className}.from(…), not new ${className}(…)`);
}

export function checkLength(name: string, length: number, limit: number): void {
  if (length > limit) {
    throw new RangeError(`${name} has ${length} symbols, and the limit is ${limit}`);
  }
}
