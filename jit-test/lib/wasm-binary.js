// Builds binary modules, malformed ones too, from arrays of bytes. A section is `{ name: id, body: bytes }`.
//
//   moduleWithSections([
//     sigSection([{ args: [], ret: I32Code }]),
//     declSection([0]),
//     exportSection([{ name: 'run', funcIndex: 0 }]),
//     bodySection([funcBody({ locals: [], body: [I32ConstCode, ...varS32(-7)] })]),
//   ])
(function () {
  'use strict';

  const ids = {
    userDefinedId: 0, typeId: 1, importId: 2, functionId: 3, tableId: 4, memoryId: 5, globalId: 6, exportId: 7, startId: 8,
    elemId: 9, codeId: 10, dataId: 11, dataCountId: 12, tagId: 13,
  };
  const codes = {
    I32Code: 0x7f, I64Code: 0x7e, F32Code: 0x7d, F64Code: 0x7c, V128Code: 0x7b, AnyFuncCode: 0x70, ExternRefCode: 0x6f,
    FuncCode: 0x60, VoidCode: 0x40,
    FunctionCode: 0, TableCode: 1, MemoryCode: 2, GlobalCode: 3, TagCode: 4,
    UnreachableCode: 0x00, NopCode: 0x01, BlockCode: 0x02, LoopCode: 0x03, IfCode: 0x04, ElseCode: 0x05, EndCode: 0x0b,
    BrCode: 0x0c, BrIfCode: 0x0d, BrTableCode: 0x0e, ReturnCode: 0x0f, CallCode: 0x10, CallIndirectCode: 0x11,
    DropCode: 0x1a, SelectCode: 0x1b, LocalGetCode: 0x20, LocalSetCode: 0x21, LocalTeeCode: 0x22, GlobalGetCode: 0x23,
    GlobalSetCode: 0x24, I32ConstCode: 0x41, I64ConstCode: 0x42, F32ConstCode: 0x43, F64ConstCode: 0x44, I32AddCode: 0x6a,
    RefNullCode: 0xd0, RefFuncCode: 0xd2, GcPrefix: 0xfb, MiscPrefix: 0xfc, SimdPrefix: 0xfd, ThreadPrefix: 0xfe,
    nameTypeModule: 0, nameTypeFunction: 1, nameTypeLocal: 2,
  };
  const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

  function leb(number, isLast) {
    const bytes = [];
    for (let rest = BigInt(number); ;) {
      const low = Number(rest & 0x7fn);
      rest >>= 7n;
      if (isLast(rest, low)) return [...bytes, low];
      bytes.push(low | 0x80);
    }
  }

  function varU32(number) {
    if (number < 0) throw new RangeError(`varU32: ${number} is negative`);
    return leb(number, (rest) => rest === 0n);
  }

  const varS32 = (number) => leb(number, (rest, low) => rest === (low & 0x40 ? -1n : 0n));
  const sized = (bytes) => [...varU32(bytes.length), ...bytes];
  const string = (text) => sized(new TextEncoder().encode(text));
  const vector = (items, encode) => varU32(items.length).concat(items.flatMap(encode));
  const limits = (min, max) => (max === undefined ? [0, ...varU32(min)] : [1, ...varU32(min), ...varU32(max)]);
  const offset = (value) => [codes.I32ConstCode, ...varS32(value), codes.EndCode];
  const section = (id, encode) => (items) => ({ name: id, body: vector(items, (item) => encode(item)) });
  const types = (list) => vector(list, (type) => type);
  const customSection = (name, ...body) => ({ name: ids.userDefinedId, body: [...string(name), ...body.flat()] });
  const EXPORT_KEYS = ['funcIndex', 'tableIndex', 'memoryIndex', 'globalIndex', 'tagIndex'];

  Object.assign(globalThis, ids, codes, {
    varU32,
    varU64: varU32,
    varS32,
    varS64: varS32,
    string,
    toU8: (bytes) => Uint8Array.from(bytes),
    moduleHeaderThen: (...bytes) => [...HEADER, ...bytes],
    moduleWithSections: (sections) => Uint8Array.from(HEADER.concat(sections.flatMap(({ name, body }) => [name, ...sized(body)]))),

    sigSection: section(ids.typeId, ({ args, ret = [] }) => [codes.FuncCode, ...types(args), ...types(ret === codes.VoidCode ? [] : [ret].flat())]),
    importSection: section(ids.importId, ({ module, item, funcTypeIndex }) =>
      [...string(module), ...string(item), codes.FunctionCode, ...varU32(funcTypeIndex)]),
    declSection: section(ids.functionId, varU32),
    tableSection: (min, max) => ({ name: ids.tableId, body: [1, codes.AnyFuncCode, ...limits(min, max)] }),
    memorySection: (min, max) => ({ name: ids.memoryId, body: [1, ...limits(min, max)] }),
    tagSection: section(ids.tagId, ({ type }) => [0, ...varU32(type)]),
    globalSection: section(ids.globalId, ({ valType, flags = 0, initExpr }) => [valType, flags, ...initExpr].flat()),
    exportSection: section(ids.exportId, (entry) => {
      const kind = EXPORT_KEYS.findIndex((key) => key in entry);
      return [...string(entry.name), kind, ...varU32(entry[EXPORT_KEYS[kind]])];
    }),
    startSection: (index) => ({ name: ids.startId, body: varU32(index) }),
    elemSection: section(ids.elemId, (segment) => [0, ...offset(segment.offset), ...vector(segment.elems, (index) => varU32(index))]),
    dataCountSection: (count) => ({ name: ids.dataCountId, body: varU32(count) }),
    funcBody: ({ locals = [], body }, withEndCode = true) =>
      sized([...vector(locals, (type) => [1, type].flat()), ...body, ...withEndCode ? [codes.EndCode] : []]),
    bodySection: section(ids.codeId, (body) => body),
    dataSection: section(ids.dataId, (segment) => [0, ...offset(segment.offset), ...sized(segment.elems)]),

    customSection,
    nameSection: (subsections) => customSection('name', subsections.flat()),
    moduleNameSubsection: (name) => [codes.nameTypeModule, ...sized(string(name))],
    funcNameSubsection: (names) =>
      [codes.nameTypeFunction, ...sized(vector(names, ({ name, index }, position) => [...varU32(index ?? position), ...string(name)]))],
  });
})();
