// |jit-test| test-also=--features=2.0
// The types of GC objects in descriptors, and the types of a module's imports and exports.

const { Global, Module, Table, Tag } = WebAssembly;

if (wasmGcEnabled()) {
  const { struct, array } = wasmEvalText(`(type $s (struct)) (type $a (array i8))
    (global (export "struct") anyref (struct.new $s)) (global (export "array") anyref (array.new_fixed $a 0))`).exports;
  const values = [null, 7, struct.value, array.value, 'text'];
  const takes = { anyref: '11111', eqref: '11110', i31ref: '11000', structref: '10100', arrayref: '10010', nullref: '10000', nullfuncref: '10000', nullexternref: '10000' };
  for (const [type, pattern] of Object.entries(takes)) {
    const global = new Global({ value: type, mutable: true });
    const table = new Table({ element: type, initial: 1 });
    const tag = new Tag({ parameters: [type] });
    assertEqArray([global.value, table.get(0)], [null, null]);
    assertEqArray([global.type().value, table.type().element, ...tag.type().parameters], [type, type, type]);
    wasmEvalText(`(global (import "m" "global") (mut ${type})) (table (import "m" "table") 1 ${type}) (tag (import "m" "tag") (param ${type}))`,
      { m: { global, table, tag } });
    values.forEach((value, index) => {
      const roundTrips = [
        () => new Global({ value: type }, value).value,
        () => new Table({ element: type, initial: 1 }, value).get(0),
        () => new WebAssembly.Exception(tag, [value]).getArg(tag, 0),
      ];
      for (const roundTrip of roundTrips) {
        if (pattern[index] === '1') assertEq(roundTrip(), value);
        else assertThrowsInstanceOf(roundTrip, TypeError);
      }
    });
  }

  const module = new Module(wasmTextToBinary(`
    (func (export "f") (import "m" "f") (param i32 eqref) (result f64))
    (table (export "t") (import "m" "t") 1 2 funcref)
    (memory (export "m") (import "m" "m") i64 3 4 shared)
    (global (export "g") (import "m" "g") (mut v128))
    (tag (export "e") (import "m" "e") (param f32))`));
  const types = [
    { parameters: ['i32', 'eqref'], results: ['f64'] },
    { address: 'i32', element: 'funcref', minimum: 1, maximum: 2 },
    { address: 'i64', minimum: 3n, maximum: 4n, shared: true },
    { mutable: true, value: 'v128' },
    { parameters: ['f32'] },
  ];
  assertDeepEq(Module.imports(module).map(({ type }) => type), types);
  assertDeepEq(Module.exports(module).map(({ type }) => type), types);
  assertEqArray(Object.keys(Module.imports(module)[0]), ['module', 'name', 'kind', 'type']);
} else {
  assertErrorMessage(() => new Global({ value: 'anyref' }), TypeError, /^cannot use the type anyref: the feature gc is off/);
  assertErrorMessage(() => new Table({ element: 'eqref', initial: 1 }), TypeError, /the feature gc is off/);
  assertErrorMessage(() => new Tag({ parameters: ['i31ref'] }), TypeError, /the feature gc is off/);
}
