// A proxy, such as Vue's `ref` makes, has no `#private` fields, so a method that is called on one
// throws. The methods of the public classes therefore look for the object behind `this` first.

/** Holds a function, since a reactive proxy would wrap an object in another proxy. */
const TARGET: unique symbol = /* @__PURE__ */ Symbol('target');

type Method = (...args: unknown[]) => unknown;

let prepared: WeakSet<object> | undefined;

/** The object behind a proxy of an instance. Any other value stays as it is. */
export function unproxied<Value>(value: Value): Value {
  return (value as { [TARGET]?: () => Value } | undefined)?.[TARGET]?.() ?? value;
}

function forwarding(method: Method): Method {
  function forward(this: unknown, ...args: unknown[]): unknown {
    return method.apply(unproxied(this), args);
  }
  return Object.defineProperties(forward, {
    name: { value: method.name },
    length: { value: method.length },
  });
}

/**
 * Makes the methods and getters that `Class` declares work on a proxy of `instance`. Call it in
 * the constructor: a change to the class as it loads would keep it in every bundle.
 */
export function seeThroughProxies(instance: object, { prototype }: { prototype: object }): void {
  if (!Object.hasOwn(instance, TARGET)) {
    Object.defineProperty(instance, TARGET, { value: () => instance });
  }
  prepared ??= new WeakSet();
  if (prepared.has(prototype)) return;
  prepared.add(prototype);
  for (const key of Reflect.ownKeys(prototype)) {
    const { value, get } = Object.getOwnPropertyDescriptor(prototype, key) ?? {};
    if (get) Reflect.defineProperty(prototype, key, { get: forwarding(get) });
    else if (key !== 'constructor')
      Reflect.defineProperty(prototype, key, { value: forwarding(value) });
  }
}
