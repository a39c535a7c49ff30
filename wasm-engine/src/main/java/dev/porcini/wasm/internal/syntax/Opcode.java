package dev.porcini.wasm.internal.syntax;

import static dev.porcini.wasm.internal.syntax.Feature.BULK_MEMORY;
import static dev.porcini.wasm.internal.syntax.Feature.CORE;
import static dev.porcini.wasm.internal.syntax.Feature.CUSTOM_DESCRIPTORS;
import static dev.porcini.wasm.internal.syntax.Feature.EXCEPTIONS;
import static dev.porcini.wasm.internal.syntax.Feature.FUNCTION_REFERENCES;
import static dev.porcini.wasm.internal.syntax.Feature.GC;
import static dev.porcini.wasm.internal.syntax.Feature.LEGACY_EXCEPTIONS;
import static dev.porcini.wasm.internal.syntax.Feature.REFERENCE_TYPES;
import static dev.porcini.wasm.internal.syntax.Feature.RELAXED_SIMD;
import static dev.porcini.wasm.internal.syntax.Feature.SATURATING_FLOAT_TO_INT;
import static dev.porcini.wasm.internal.syntax.Feature.SIGN_EXTENSION;
import static dev.porcini.wasm.internal.syntax.Feature.SIMD;
import static dev.porcini.wasm.internal.syntax.Feature.TAIL_CALL;
import static dev.porcini.wasm.internal.syntax.Feature.THREADS;
import static dev.porcini.wasm.internal.syntax.Feature.WIDE_ARITHMETIC;
import static dev.porcini.wasm.internal.syntax.Immediates.BLOCK_TYPE;
import static dev.porcini.wasm.internal.syntax.Immediates.BLOCK_TYPE_CATCHES;
import static dev.porcini.wasm.internal.syntax.Immediates.CAST;
import static dev.porcini.wasm.internal.syntax.Immediates.DATA;
import static dev.porcini.wasm.internal.syntax.Immediates.DATA_MEMORY;
import static dev.porcini.wasm.internal.syntax.Immediates.ELEMENT;
import static dev.porcini.wasm.internal.syntax.Immediates.ELEMENT_TABLE;
import static dev.porcini.wasm.internal.syntax.Immediates.F32;
import static dev.porcini.wasm.internal.syntax.Immediates.F64;
import static dev.porcini.wasm.internal.syntax.Immediates.FUNCTION;
import static dev.porcini.wasm.internal.syntax.Immediates.GLOBAL;
import static dev.porcini.wasm.internal.syntax.Immediates.HEAP_TYPE;
import static dev.porcini.wasm.internal.syntax.Immediates.I32;
import static dev.porcini.wasm.internal.syntax.Immediates.I64;
import static dev.porcini.wasm.internal.syntax.Immediates.LABEL;
import static dev.porcini.wasm.internal.syntax.Immediates.LABEL_TABLE;
import static dev.porcini.wasm.internal.syntax.Immediates.LANE;
import static dev.porcini.wasm.internal.syntax.Immediates.LOCAL;
import static dev.porcini.wasm.internal.syntax.Immediates.MEMARG;
import static dev.porcini.wasm.internal.syntax.Immediates.MEMARG_LANE;
import static dev.porcini.wasm.internal.syntax.Immediates.MEMORY;
import static dev.porcini.wasm.internal.syntax.Immediates.MEMORY_MEMORY;
import static dev.porcini.wasm.internal.syntax.Immediates.NONE;
import static dev.porcini.wasm.internal.syntax.Immediates.RESULT_TYPES;
import static dev.porcini.wasm.internal.syntax.Immediates.SHUFFLE;
import static dev.porcini.wasm.internal.syntax.Immediates.TABLE;
import static dev.porcini.wasm.internal.syntax.Immediates.TABLE_TABLE;
import static dev.porcini.wasm.internal.syntax.Immediates.TAG;
import static dev.porcini.wasm.internal.syntax.Immediates.TYPE;
import static dev.porcini.wasm.internal.syntax.Immediates.TYPE_COUNT;
import static dev.porcini.wasm.internal.syntax.Immediates.TYPE_DATA;
import static dev.porcini.wasm.internal.syntax.Immediates.TYPE_ELEMENT;
import static dev.porcini.wasm.internal.syntax.Immediates.TYPE_FIELD;
import static dev.porcini.wasm.internal.syntax.Immediates.TYPE_TABLE;
import static dev.porcini.wasm.internal.syntax.Immediates.TYPE_TYPE;
import static dev.porcini.wasm.internal.syntax.Immediates.V128;
import static dev.porcini.wasm.internal.syntax.Immediates.ZERO_BYTE;

import org.jspecify.annotations.Nullable;

/**
 * The instruction table. A row has the encoding, the name, the immediates, the signature and the feature, then the width
 * in bytes of an access or a lane, and the name that early tools used.
 *
 * <p>An encoding such as {@code 0xFD_10A} is a prefix byte and the number after it. A signature in brackets depends on
 * context and is only for readers; any other is the whole typing rule, with {@code at} for the address type.
 */
@SuppressWarnings("ImmutableEnumChecker") // Operands exposes arrays that nobody changes.
public enum Opcode {
    // spotless:off
    // Control
    UNREACHABLE(0x00, "unreachable", NONE, "[t1*] -> [t2*]", CORE),
    NOP(0x01, "nop", NONE, "->", CORE),
    BLOCK(0x02, "block", BLOCK_TYPE, "[t1*] -> [t2*]", CORE),
    LOOP(0x03, "loop", BLOCK_TYPE, "[t1*] -> [t2*]", CORE),
    IF(0x04, "if", BLOCK_TYPE, "[t1* i32] -> [t2*]", CORE),
    ELSE(0x05, "else", NONE, "[t2*] -> [t1*]", CORE),
    TRY(0x06, "try", BLOCK_TYPE, "[t1*] -> [t2*]", LEGACY_EXCEPTIONS),
    CATCH(0x07, "catch", TAG, "[t2*] -> [payload*]", LEGACY_EXCEPTIONS),
    THROW(0x08, "throw", TAG, "[t1* payload*] -> [t2*]", EXCEPTIONS),
    RETHROW(0x09, "rethrow", LABEL, "[t1*] -> [t2*]", LEGACY_EXCEPTIONS),
    THROW_REF(0x0A, "throw_ref", NONE, "[t1* exnref] -> [t2*]", EXCEPTIONS),
    END(0x0B, "end", NONE, "[t*] -> [t*]", CORE),
    BR(0x0C, "br", LABEL, "[t1* t*] -> [t2*]", CORE),
    BR_IF(0x0D, "br_if", LABEL, "[t* i32] -> [t*]", CORE),
    BR_TABLE(0x0E, "br_table", LABEL_TABLE, "[t1* t* i32] -> [t2*]", CORE),
    RETURN(0x0F, "return", NONE, "[t1* t*] -> [t2*]", CORE),
    CALL(0x10, "call", FUNCTION, "[t1*] -> [t2*]", CORE),
    CALL_INDIRECT(0x11, "call_indirect", TYPE_TABLE, "[t1* at] -> [t2*]", CORE),
    RETURN_CALL(0x12, "return_call", FUNCTION, "[t3* t1*] -> [t4*]", TAIL_CALL),
    RETURN_CALL_INDIRECT(0x13, "return_call_indirect", TYPE_TABLE, "[t3* t1* at] -> [t4*]", TAIL_CALL),
    CALL_REF(0x14, "call_ref", TYPE, "[t1* (ref null x)] -> [t2*]", FUNCTION_REFERENCES),
    RETURN_CALL_REF(0x15, "return_call_ref", TYPE, "[t3* t1* (ref null x)] -> [t4*]", FUNCTION_REFERENCES),
    DELEGATE(0x18, "delegate", LABEL, "[t*] -> [t*]", LEGACY_EXCEPTIONS),
    CATCH_ALL(0x19, "catch_all", NONE, "[t*] -> []", LEGACY_EXCEPTIONS),
    TRY_TABLE(0x1F, "try_table", BLOCK_TYPE_CATCHES, "[t1*] -> [t2*]", EXCEPTIONS),

    // Operands, variables and tables
    DROP(0x1A, "drop", NONE, "[t] -> []", CORE),
    SELECT(0x1B, "select", NONE, "[t t i32] -> [t]", CORE),
    SELECT_TYPED(0x1C, "select", RESULT_TYPES, "[t t i32] -> [t]", REFERENCE_TYPES),
    LOCAL_GET(0x20, "local.get", LOCAL, "[] -> [t]", CORE, "get_local"),
    LOCAL_SET(0x21, "local.set", LOCAL, "[t] -> []", CORE, "set_local"),
    LOCAL_TEE(0x22, "local.tee", LOCAL, "[t] -> [t]", CORE, "tee_local"),
    GLOBAL_GET(0x23, "global.get", GLOBAL, "[] -> [t]", CORE, "get_global"),
    GLOBAL_SET(0x24, "global.set", GLOBAL, "[t] -> []", CORE, "set_global"),
    TABLE_GET(0x25, "table.get", TABLE, "[at] -> [t]", REFERENCE_TYPES),
    TABLE_SET(0x26, "table.set", TABLE, "[at t] -> []", REFERENCE_TYPES),

    // Memory
    I32_LOAD(0x28, "i32.load", MEMARG, "at -> i32", CORE, 4),
    I64_LOAD(0x29, "i64.load", MEMARG, "at -> i64", CORE, 8),
    F32_LOAD(0x2A, "f32.load", MEMARG, "at -> f32", CORE, 4),
    F64_LOAD(0x2B, "f64.load", MEMARG, "at -> f64", CORE, 8),
    I32_LOAD8_S(0x2C, "i32.load8_s", MEMARG, "at -> i32", CORE, 1),
    I32_LOAD8_U(0x2D, "i32.load8_u", MEMARG, "at -> i32", CORE, 1),
    I32_LOAD16_S(0x2E, "i32.load16_s", MEMARG, "at -> i32", CORE, 2),
    I32_LOAD16_U(0x2F, "i32.load16_u", MEMARG, "at -> i32", CORE, 2),
    I64_LOAD8_S(0x30, "i64.load8_s", MEMARG, "at -> i64", CORE, 1),
    I64_LOAD8_U(0x31, "i64.load8_u", MEMARG, "at -> i64", CORE, 1),
    I64_LOAD16_S(0x32, "i64.load16_s", MEMARG, "at -> i64", CORE, 2),
    I64_LOAD16_U(0x33, "i64.load16_u", MEMARG, "at -> i64", CORE, 2),
    I64_LOAD32_S(0x34, "i64.load32_s", MEMARG, "at -> i64", CORE, 4),
    I64_LOAD32_U(0x35, "i64.load32_u", MEMARG, "at -> i64", CORE, 4),
    I32_STORE(0x36, "i32.store", MEMARG, "at i32 ->", CORE, 4),
    I64_STORE(0x37, "i64.store", MEMARG, "at i64 ->", CORE, 8),
    F32_STORE(0x38, "f32.store", MEMARG, "at f32 ->", CORE, 4),
    F64_STORE(0x39, "f64.store", MEMARG, "at f64 ->", CORE, 8),
    I32_STORE8(0x3A, "i32.store8", MEMARG, "at i32 ->", CORE, 1),
    I32_STORE16(0x3B, "i32.store16", MEMARG, "at i32 ->", CORE, 2),
    I64_STORE8(0x3C, "i64.store8", MEMARG, "at i64 ->", CORE, 1),
    I64_STORE16(0x3D, "i64.store16", MEMARG, "at i64 ->", CORE, 2),
    I64_STORE32(0x3E, "i64.store32", MEMARG, "at i64 ->", CORE, 4),
    MEMORY_SIZE(0x3F, "memory.size", MEMORY, "[] -> [at]", CORE, "current_memory"),
    MEMORY_GROW(0x40, "memory.grow", MEMORY, "[at] -> [at]", CORE, "grow_memory"),

    // Numbers
    I32_CONST(0x41, "i32.const", I32, "-> i32", CORE),
    I64_CONST(0x42, "i64.const", I64, "-> i64", CORE),
    F32_CONST(0x43, "f32.const", F32, "-> f32", CORE),
    F64_CONST(0x44, "f64.const", F64, "-> f64", CORE),
    I32_EQZ(0x45, "i32.eqz", NONE, "i32 -> i32", CORE),
    I32_EQ(0x46, "i32.eq", NONE, "i32 i32 -> i32", CORE),
    I32_NE(0x47, "i32.ne", NONE, "i32 i32 -> i32", CORE),
    I32_LT_S(0x48, "i32.lt_s", NONE, "i32 i32 -> i32", CORE),
    I32_LT_U(0x49, "i32.lt_u", NONE, "i32 i32 -> i32", CORE),
    I32_GT_S(0x4A, "i32.gt_s", NONE, "i32 i32 -> i32", CORE),
    I32_GT_U(0x4B, "i32.gt_u", NONE, "i32 i32 -> i32", CORE),
    I32_LE_S(0x4C, "i32.le_s", NONE, "i32 i32 -> i32", CORE),
    I32_LE_U(0x4D, "i32.le_u", NONE, "i32 i32 -> i32", CORE),
    I32_GE_S(0x4E, "i32.ge_s", NONE, "i32 i32 -> i32", CORE),
    I32_GE_U(0x4F, "i32.ge_u", NONE, "i32 i32 -> i32", CORE),
    I64_EQZ(0x50, "i64.eqz", NONE, "i64 -> i32", CORE),
    I64_EQ(0x51, "i64.eq", NONE, "i64 i64 -> i32", CORE),
    I64_NE(0x52, "i64.ne", NONE, "i64 i64 -> i32", CORE),
    I64_LT_S(0x53, "i64.lt_s", NONE, "i64 i64 -> i32", CORE),
    I64_LT_U(0x54, "i64.lt_u", NONE, "i64 i64 -> i32", CORE),
    I64_GT_S(0x55, "i64.gt_s", NONE, "i64 i64 -> i32", CORE),
    I64_GT_U(0x56, "i64.gt_u", NONE, "i64 i64 -> i32", CORE),
    I64_LE_S(0x57, "i64.le_s", NONE, "i64 i64 -> i32", CORE),
    I64_LE_U(0x58, "i64.le_u", NONE, "i64 i64 -> i32", CORE),
    I64_GE_S(0x59, "i64.ge_s", NONE, "i64 i64 -> i32", CORE),
    I64_GE_U(0x5A, "i64.ge_u", NONE, "i64 i64 -> i32", CORE),
    F32_EQ(0x5B, "f32.eq", NONE, "f32 f32 -> i32", CORE),
    F32_NE(0x5C, "f32.ne", NONE, "f32 f32 -> i32", CORE),
    F32_LT(0x5D, "f32.lt", NONE, "f32 f32 -> i32", CORE),
    F32_GT(0x5E, "f32.gt", NONE, "f32 f32 -> i32", CORE),
    F32_LE(0x5F, "f32.le", NONE, "f32 f32 -> i32", CORE),
    F32_GE(0x60, "f32.ge", NONE, "f32 f32 -> i32", CORE),
    F64_EQ(0x61, "f64.eq", NONE, "f64 f64 -> i32", CORE),
    F64_NE(0x62, "f64.ne", NONE, "f64 f64 -> i32", CORE),
    F64_LT(0x63, "f64.lt", NONE, "f64 f64 -> i32", CORE),
    F64_GT(0x64, "f64.gt", NONE, "f64 f64 -> i32", CORE),
    F64_LE(0x65, "f64.le", NONE, "f64 f64 -> i32", CORE),
    F64_GE(0x66, "f64.ge", NONE, "f64 f64 -> i32", CORE),
    I32_CLZ(0x67, "i32.clz", NONE, "i32 -> i32", CORE),
    I32_CTZ(0x68, "i32.ctz", NONE, "i32 -> i32", CORE),
    I32_POPCNT(0x69, "i32.popcnt", NONE, "i32 -> i32", CORE),
    I32_ADD(0x6A, "i32.add", NONE, "i32 i32 -> i32", CORE),
    I32_SUB(0x6B, "i32.sub", NONE, "i32 i32 -> i32", CORE),
    I32_MUL(0x6C, "i32.mul", NONE, "i32 i32 -> i32", CORE),
    I32_DIV_S(0x6D, "i32.div_s", NONE, "i32 i32 -> i32", CORE),
    I32_DIV_U(0x6E, "i32.div_u", NONE, "i32 i32 -> i32", CORE),
    I32_REM_S(0x6F, "i32.rem_s", NONE, "i32 i32 -> i32", CORE),
    I32_REM_U(0x70, "i32.rem_u", NONE, "i32 i32 -> i32", CORE),
    I32_AND(0x71, "i32.and", NONE, "i32 i32 -> i32", CORE),
    I32_OR(0x72, "i32.or", NONE, "i32 i32 -> i32", CORE),
    I32_XOR(0x73, "i32.xor", NONE, "i32 i32 -> i32", CORE),
    I32_SHL(0x74, "i32.shl", NONE, "i32 i32 -> i32", CORE),
    I32_SHR_S(0x75, "i32.shr_s", NONE, "i32 i32 -> i32", CORE),
    I32_SHR_U(0x76, "i32.shr_u", NONE, "i32 i32 -> i32", CORE),
    I32_ROTL(0x77, "i32.rotl", NONE, "i32 i32 -> i32", CORE),
    I32_ROTR(0x78, "i32.rotr", NONE, "i32 i32 -> i32", CORE),
    I64_CLZ(0x79, "i64.clz", NONE, "i64 -> i64", CORE),
    I64_CTZ(0x7A, "i64.ctz", NONE, "i64 -> i64", CORE),
    I64_POPCNT(0x7B, "i64.popcnt", NONE, "i64 -> i64", CORE),
    I64_ADD(0x7C, "i64.add", NONE, "i64 i64 -> i64", CORE),
    I64_SUB(0x7D, "i64.sub", NONE, "i64 i64 -> i64", CORE),
    I64_MUL(0x7E, "i64.mul", NONE, "i64 i64 -> i64", CORE),
    I64_DIV_S(0x7F, "i64.div_s", NONE, "i64 i64 -> i64", CORE),
    I64_DIV_U(0x80, "i64.div_u", NONE, "i64 i64 -> i64", CORE),
    I64_REM_S(0x81, "i64.rem_s", NONE, "i64 i64 -> i64", CORE),
    I64_REM_U(0x82, "i64.rem_u", NONE, "i64 i64 -> i64", CORE),
    I64_AND(0x83, "i64.and", NONE, "i64 i64 -> i64", CORE),
    I64_OR(0x84, "i64.or", NONE, "i64 i64 -> i64", CORE),
    I64_XOR(0x85, "i64.xor", NONE, "i64 i64 -> i64", CORE),
    I64_SHL(0x86, "i64.shl", NONE, "i64 i64 -> i64", CORE),
    I64_SHR_S(0x87, "i64.shr_s", NONE, "i64 i64 -> i64", CORE),
    I64_SHR_U(0x88, "i64.shr_u", NONE, "i64 i64 -> i64", CORE),
    I64_ROTL(0x89, "i64.rotl", NONE, "i64 i64 -> i64", CORE),
    I64_ROTR(0x8A, "i64.rotr", NONE, "i64 i64 -> i64", CORE),
    F32_ABS(0x8B, "f32.abs", NONE, "f32 -> f32", CORE),
    F32_NEG(0x8C, "f32.neg", NONE, "f32 -> f32", CORE),
    F32_CEIL(0x8D, "f32.ceil", NONE, "f32 -> f32", CORE),
    F32_FLOOR(0x8E, "f32.floor", NONE, "f32 -> f32", CORE),
    F32_TRUNC(0x8F, "f32.trunc", NONE, "f32 -> f32", CORE),
    F32_NEAREST(0x90, "f32.nearest", NONE, "f32 -> f32", CORE),
    F32_SQRT(0x91, "f32.sqrt", NONE, "f32 -> f32", CORE),
    F32_ADD(0x92, "f32.add", NONE, "f32 f32 -> f32", CORE),
    F32_SUB(0x93, "f32.sub", NONE, "f32 f32 -> f32", CORE),
    F32_MUL(0x94, "f32.mul", NONE, "f32 f32 -> f32", CORE),
    F32_DIV(0x95, "f32.div", NONE, "f32 f32 -> f32", CORE),
    F32_MIN(0x96, "f32.min", NONE, "f32 f32 -> f32", CORE),
    F32_MAX(0x97, "f32.max", NONE, "f32 f32 -> f32", CORE),
    F32_COPYSIGN(0x98, "f32.copysign", NONE, "f32 f32 -> f32", CORE),
    F64_ABS(0x99, "f64.abs", NONE, "f64 -> f64", CORE),
    F64_NEG(0x9A, "f64.neg", NONE, "f64 -> f64", CORE),
    F64_CEIL(0x9B, "f64.ceil", NONE, "f64 -> f64", CORE),
    F64_FLOOR(0x9C, "f64.floor", NONE, "f64 -> f64", CORE),
    F64_TRUNC(0x9D, "f64.trunc", NONE, "f64 -> f64", CORE),
    F64_NEAREST(0x9E, "f64.nearest", NONE, "f64 -> f64", CORE),
    F64_SQRT(0x9F, "f64.sqrt", NONE, "f64 -> f64", CORE),
    F64_ADD(0xA0, "f64.add", NONE, "f64 f64 -> f64", CORE),
    F64_SUB(0xA1, "f64.sub", NONE, "f64 f64 -> f64", CORE),
    F64_MUL(0xA2, "f64.mul", NONE, "f64 f64 -> f64", CORE),
    F64_DIV(0xA3, "f64.div", NONE, "f64 f64 -> f64", CORE),
    F64_MIN(0xA4, "f64.min", NONE, "f64 f64 -> f64", CORE),
    F64_MAX(0xA5, "f64.max", NONE, "f64 f64 -> f64", CORE),
    F64_COPYSIGN(0xA6, "f64.copysign", NONE, "f64 f64 -> f64", CORE),
    I32_WRAP_I64(0xA7, "i32.wrap_i64", NONE, "i64 -> i32", CORE, "i32.wrap/i64"),
    I32_TRUNC_F32_S(0xA8, "i32.trunc_f32_s", NONE, "f32 -> i32", CORE, "i32.trunc_s/f32"),
    I32_TRUNC_F32_U(0xA9, "i32.trunc_f32_u", NONE, "f32 -> i32", CORE, "i32.trunc_u/f32"),
    I32_TRUNC_F64_S(0xAA, "i32.trunc_f64_s", NONE, "f64 -> i32", CORE, "i32.trunc_s/f64"),
    I32_TRUNC_F64_U(0xAB, "i32.trunc_f64_u", NONE, "f64 -> i32", CORE, "i32.trunc_u/f64"),
    I64_EXTEND_I32_S(0xAC, "i64.extend_i32_s", NONE, "i32 -> i64", CORE, "i64.extend_s/i32"),
    I64_EXTEND_I32_U(0xAD, "i64.extend_i32_u", NONE, "i32 -> i64", CORE, "i64.extend_u/i32"),
    I64_TRUNC_F32_S(0xAE, "i64.trunc_f32_s", NONE, "f32 -> i64", CORE, "i64.trunc_s/f32"),
    I64_TRUNC_F32_U(0xAF, "i64.trunc_f32_u", NONE, "f32 -> i64", CORE, "i64.trunc_u/f32"),
    I64_TRUNC_F64_S(0xB0, "i64.trunc_f64_s", NONE, "f64 -> i64", CORE, "i64.trunc_s/f64"),
    I64_TRUNC_F64_U(0xB1, "i64.trunc_f64_u", NONE, "f64 -> i64", CORE, "i64.trunc_u/f64"),
    F32_CONVERT_I32_S(0xB2, "f32.convert_i32_s", NONE, "i32 -> f32", CORE, "f32.convert_s/i32"),
    F32_CONVERT_I32_U(0xB3, "f32.convert_i32_u", NONE, "i32 -> f32", CORE, "f32.convert_u/i32"),
    F32_CONVERT_I64_S(0xB4, "f32.convert_i64_s", NONE, "i64 -> f32", CORE, "f32.convert_s/i64"),
    F32_CONVERT_I64_U(0xB5, "f32.convert_i64_u", NONE, "i64 -> f32", CORE, "f32.convert_u/i64"),
    F32_DEMOTE_F64(0xB6, "f32.demote_f64", NONE, "f64 -> f32", CORE, "f32.demote/f64"),
    F64_CONVERT_I32_S(0xB7, "f64.convert_i32_s", NONE, "i32 -> f64", CORE, "f64.convert_s/i32"),
    F64_CONVERT_I32_U(0xB8, "f64.convert_i32_u", NONE, "i32 -> f64", CORE, "f64.convert_u/i32"),
    F64_CONVERT_I64_S(0xB9, "f64.convert_i64_s", NONE, "i64 -> f64", CORE, "f64.convert_s/i64"),
    F64_CONVERT_I64_U(0xBA, "f64.convert_i64_u", NONE, "i64 -> f64", CORE, "f64.convert_u/i64"),
    F64_PROMOTE_F32(0xBB, "f64.promote_f32", NONE, "f32 -> f64", CORE, "f64.promote/f32"),
    I32_REINTERPRET_F32(0xBC, "i32.reinterpret_f32", NONE, "f32 -> i32", CORE, "i32.reinterpret/f32"),
    I64_REINTERPRET_F64(0xBD, "i64.reinterpret_f64", NONE, "f64 -> i64", CORE, "i64.reinterpret/f64"),
    F32_REINTERPRET_I32(0xBE, "f32.reinterpret_i32", NONE, "i32 -> f32", CORE, "f32.reinterpret/i32"),
    F64_REINTERPRET_I64(0xBF, "f64.reinterpret_i64", NONE, "i64 -> f64", CORE, "f64.reinterpret/i64"),
    I32_EXTEND8_S(0xC0, "i32.extend8_s", NONE, "i32 -> i32", SIGN_EXTENSION),
    I32_EXTEND16_S(0xC1, "i32.extend16_s", NONE, "i32 -> i32", SIGN_EXTENSION),
    I64_EXTEND8_S(0xC2, "i64.extend8_s", NONE, "i64 -> i64", SIGN_EXTENSION),
    I64_EXTEND16_S(0xC3, "i64.extend16_s", NONE, "i64 -> i64", SIGN_EXTENSION),
    I64_EXTEND32_S(0xC4, "i64.extend32_s", NONE, "i64 -> i64", SIGN_EXTENSION),

    // References
    REF_NULL(0xD0, "ref.null", HEAP_TYPE, "[] -> [(ref null ht)]", REFERENCE_TYPES),
    REF_IS_NULL(0xD1, "ref.is_null", NONE, "[(ref null ht)] -> [i32]", REFERENCE_TYPES),
    REF_FUNC(0xD2, "ref.func", FUNCTION, "[] -> [(ref x)]", REFERENCE_TYPES),
    REF_EQ(0xD3, "ref.eq", NONE, "[eqref eqref] -> [i32]", GC),
    REF_AS_NON_NULL(0xD4, "ref.as_non_null", NONE, "[(ref null ht)] -> [(ref ht)]", FUNCTION_REFERENCES),
    BR_ON_NULL(0xD5, "br_on_null", LABEL, "[t* (ref null ht)] -> [t* (ref ht)]", FUNCTION_REFERENCES),
    BR_ON_NON_NULL(0xD6, "br_on_non_null", LABEL, "[t* (ref null ht)] -> [t*]", FUNCTION_REFERENCES),

    // Structs, arrays and casts
    STRUCT_NEW(0xFB_000, "struct.new", TYPE, "[t*] -> [(ref x)]", GC),
    STRUCT_NEW_DEFAULT(0xFB_001, "struct.new_default", TYPE, "[] -> [(ref x)]", GC),
    STRUCT_GET(0xFB_002, "struct.get", TYPE_FIELD, "[(ref null x)] -> [t]", GC),
    STRUCT_GET_S(0xFB_003, "struct.get_s", TYPE_FIELD, "[(ref null x)] -> [i32]", GC),
    STRUCT_GET_U(0xFB_004, "struct.get_u", TYPE_FIELD, "[(ref null x)] -> [i32]", GC),
    STRUCT_SET(0xFB_005, "struct.set", TYPE_FIELD, "[(ref null x) t] -> []", GC),
    ARRAY_NEW(0xFB_006, "array.new", TYPE, "[t i32] -> [(ref x)]", GC),
    ARRAY_NEW_DEFAULT(0xFB_007, "array.new_default", TYPE, "[i32] -> [(ref x)]", GC),
    ARRAY_NEW_FIXED(0xFB_008, "array.new_fixed", TYPE_COUNT, "[t^n] -> [(ref x)]", GC),
    ARRAY_NEW_DATA(0xFB_009, "array.new_data", TYPE_DATA, "[i32 i32] -> [(ref x)]", GC),
    ARRAY_NEW_ELEM(0xFB_00A, "array.new_elem", TYPE_ELEMENT, "[i32 i32] -> [(ref x)]", GC),
    ARRAY_GET(0xFB_00B, "array.get", TYPE, "[(ref null x) i32] -> [t]", GC),
    ARRAY_GET_S(0xFB_00C, "array.get_s", TYPE, "[(ref null x) i32] -> [i32]", GC),
    ARRAY_GET_U(0xFB_00D, "array.get_u", TYPE, "[(ref null x) i32] -> [i32]", GC),
    ARRAY_SET(0xFB_00E, "array.set", TYPE, "[(ref null x) i32 t] -> []", GC),
    ARRAY_LEN(0xFB_00F, "array.len", NONE, "[arrayref] -> [i32]", GC),
    ARRAY_FILL(0xFB_010, "array.fill", TYPE, "[(ref null x) i32 t i32] -> []", GC),
    ARRAY_COPY(0xFB_011, "array.copy", TYPE_TYPE, "[(ref null x) i32 (ref null y) i32 i32] -> []", GC),
    ARRAY_INIT_DATA(0xFB_012, "array.init_data", TYPE_DATA, "[(ref null x) i32 i32 i32] -> []", GC),
    ARRAY_INIT_ELEM(0xFB_013, "array.init_elem", TYPE_ELEMENT, "[(ref null x) i32 i32 i32] -> []", GC),
    REF_TEST(0xFB_014, "ref.test", HEAP_TYPE, "[rt] -> [i32]", GC),
    REF_TEST_NULL(0xFB_015, "ref.test", HEAP_TYPE, "[rt] -> [i32]", GC),
    REF_CAST(0xFB_016, "ref.cast", HEAP_TYPE, "[rt] -> [(ref ht)]", GC),
    REF_CAST_NULL(0xFB_017, "ref.cast", HEAP_TYPE, "[rt] -> [(ref null ht)]", GC),
    BR_ON_CAST(0xFB_018, "br_on_cast", CAST, "[t* rt1] -> [t* (rt1 less rt2)]", GC),
    BR_ON_CAST_FAIL(0xFB_019, "br_on_cast_fail", CAST, "[t* rt1] -> [t* rt2]", GC),
    ANY_CONVERT_EXTERN(0xFB_01A, "any.convert_extern", NONE, "[externref] -> [anyref]", GC, "extern.internalize"),
    EXTERN_CONVERT_ANY(0xFB_01B, "extern.convert_any", NONE, "[anyref] -> [externref]", GC, "extern.externalize"),
    REF_I31(0xFB_01C, "ref.i31", NONE, "[i32] -> [(ref i31)]", GC, "i31.new"),
    I31_GET_S(0xFB_01D, "i31.get_s", NONE, "[i31ref] -> [i32]", GC),
    I31_GET_U(0xFB_01E, "i31.get_u", NONE, "[i31ref] -> [i32]", GC),

    // Descriptors
    STRUCT_NEW_DESC(0xFB_020, "struct.new_desc", TYPE, "[t* (ref null (exact y))] -> [(ref (exact x))]", CUSTOM_DESCRIPTORS),
    STRUCT_NEW_DEFAULT_DESC(0xFB_021, "struct.new_default_desc", TYPE, "[(ref null (exact y))] -> [(ref (exact x))]", CUSTOM_DESCRIPTORS),
    REF_GET_DESC(0xFB_022, "ref.get_desc", TYPE, "[(ref null x)] -> [(ref y)]", CUSTOM_DESCRIPTORS),
    REF_CAST_DESC_EQ(0xFB_023, "ref.cast_desc_eq", HEAP_TYPE, "[rt (ref null y)] -> [(ref ht)]", CUSTOM_DESCRIPTORS),
    REF_CAST_DESC_EQ_NULL(0xFB_024, "ref.cast_desc_eq", HEAP_TYPE, "[rt (ref null y)] -> [(ref null ht)]", CUSTOM_DESCRIPTORS),
    BR_ON_CAST_DESC_EQ(0xFB_025, "br_on_cast_desc_eq", CAST, "[t* rt1 (ref null y)] -> [t* (rt1 less rt2)]", CUSTOM_DESCRIPTORS),
    BR_ON_CAST_DESC_EQ_FAIL(0xFB_026, "br_on_cast_desc_eq_fail", CAST, "[t* rt1 (ref null y)] -> [t* rt2]", CUSTOM_DESCRIPTORS),

    // Saturating conversions, bulk operations and wide arithmetic
    I32_TRUNC_SAT_F32_S(0xFC_000, "i32.trunc_sat_f32_s", NONE, "f32 -> i32", SATURATING_FLOAT_TO_INT, "i32.trunc_s:sat/f32"),
    I32_TRUNC_SAT_F32_U(0xFC_001, "i32.trunc_sat_f32_u", NONE, "f32 -> i32", SATURATING_FLOAT_TO_INT, "i32.trunc_u:sat/f32"),
    I32_TRUNC_SAT_F64_S(0xFC_002, "i32.trunc_sat_f64_s", NONE, "f64 -> i32", SATURATING_FLOAT_TO_INT, "i32.trunc_s:sat/f64"),
    I32_TRUNC_SAT_F64_U(0xFC_003, "i32.trunc_sat_f64_u", NONE, "f64 -> i32", SATURATING_FLOAT_TO_INT, "i32.trunc_u:sat/f64"),
    I64_TRUNC_SAT_F32_S(0xFC_004, "i64.trunc_sat_f32_s", NONE, "f32 -> i64", SATURATING_FLOAT_TO_INT, "i64.trunc_s:sat/f32"),
    I64_TRUNC_SAT_F32_U(0xFC_005, "i64.trunc_sat_f32_u", NONE, "f32 -> i64", SATURATING_FLOAT_TO_INT, "i64.trunc_u:sat/f32"),
    I64_TRUNC_SAT_F64_S(0xFC_006, "i64.trunc_sat_f64_s", NONE, "f64 -> i64", SATURATING_FLOAT_TO_INT, "i64.trunc_s:sat/f64"),
    I64_TRUNC_SAT_F64_U(0xFC_007, "i64.trunc_sat_f64_u", NONE, "f64 -> i64", SATURATING_FLOAT_TO_INT, "i64.trunc_u:sat/f64"),
    MEMORY_INIT(0xFC_008, "memory.init", DATA_MEMORY, "[at i32 i32] -> []", BULK_MEMORY),
    DATA_DROP(0xFC_009, "data.drop", DATA, "[] -> []", BULK_MEMORY),
    MEMORY_COPY(0xFC_00A, "memory.copy", MEMORY_MEMORY, "[at1 at2 at] -> []", BULK_MEMORY),
    MEMORY_FILL(0xFC_00B, "memory.fill", MEMORY, "[at i32 at] -> []", BULK_MEMORY),
    TABLE_INIT(0xFC_00C, "table.init", ELEMENT_TABLE, "[at i32 i32] -> []", BULK_MEMORY),
    ELEM_DROP(0xFC_00D, "elem.drop", ELEMENT, "[] -> []", BULK_MEMORY),
    TABLE_COPY(0xFC_00E, "table.copy", TABLE_TABLE, "[at1 at2 at] -> []", BULK_MEMORY),
    TABLE_GROW(0xFC_00F, "table.grow", TABLE, "[t at] -> [at]", REFERENCE_TYPES),
    TABLE_SIZE(0xFC_010, "table.size", TABLE, "[] -> [at]", REFERENCE_TYPES),
    TABLE_FILL(0xFC_011, "table.fill", TABLE, "[at t at] -> []", REFERENCE_TYPES),
    I64_ADD128(0xFC_013, "i64.add128", NONE, "i64 i64 i64 i64 -> i64 i64", WIDE_ARITHMETIC),
    I64_SUB128(0xFC_014, "i64.sub128", NONE, "i64 i64 i64 i64 -> i64 i64", WIDE_ARITHMETIC),
    I64_MUL_WIDE_S(0xFC_015, "i64.mul_wide_s", NONE, "i64 i64 -> i64 i64", WIDE_ARITHMETIC),
    I64_MUL_WIDE_U(0xFC_016, "i64.mul_wide_u", NONE, "i64 i64 -> i64 i64", WIDE_ARITHMETIC),

    // Vectors
    V128_LOAD(0xFD_000, "v128.load", MEMARG, "at -> v128", SIMD, 16),
    V128_LOAD8X8_S(0xFD_001, "v128.load8x8_s", MEMARG, "at -> v128", SIMD, 8),
    V128_LOAD8X8_U(0xFD_002, "v128.load8x8_u", MEMARG, "at -> v128", SIMD, 8),
    V128_LOAD16X4_S(0xFD_003, "v128.load16x4_s", MEMARG, "at -> v128", SIMD, 8),
    V128_LOAD16X4_U(0xFD_004, "v128.load16x4_u", MEMARG, "at -> v128", SIMD, 8),
    V128_LOAD32X2_S(0xFD_005, "v128.load32x2_s", MEMARG, "at -> v128", SIMD, 8),
    V128_LOAD32X2_U(0xFD_006, "v128.load32x2_u", MEMARG, "at -> v128", SIMD, 8),
    V128_LOAD8_SPLAT(0xFD_007, "v128.load8_splat", MEMARG, "at -> v128", SIMD, 1),
    V128_LOAD16_SPLAT(0xFD_008, "v128.load16_splat", MEMARG, "at -> v128", SIMD, 2),
    V128_LOAD32_SPLAT(0xFD_009, "v128.load32_splat", MEMARG, "at -> v128", SIMD, 4),
    V128_LOAD64_SPLAT(0xFD_00A, "v128.load64_splat", MEMARG, "at -> v128", SIMD, 8),
    V128_STORE(0xFD_00B, "v128.store", MEMARG, "at v128 ->", SIMD, 16),
    V128_CONST(0xFD_00C, "v128.const", V128, "-> v128", SIMD),
    I8X16_SHUFFLE(0xFD_00D, "i8x16.shuffle", SHUFFLE, "v128 v128 -> v128", SIMD, "v8x16.shuffle"),
    I8X16_SWIZZLE(0xFD_00E, "i8x16.swizzle", NONE, "v128 v128 -> v128", SIMD, "v8x16.swizzle"),
    I8X16_SPLAT(0xFD_00F, "i8x16.splat", NONE, "i32 -> v128", SIMD),
    I16X8_SPLAT(0xFD_010, "i16x8.splat", NONE, "i32 -> v128", SIMD),
    I32X4_SPLAT(0xFD_011, "i32x4.splat", NONE, "i32 -> v128", SIMD),
    I64X2_SPLAT(0xFD_012, "i64x2.splat", NONE, "i64 -> v128", SIMD),
    F32X4_SPLAT(0xFD_013, "f32x4.splat", NONE, "f32 -> v128", SIMD),
    F64X2_SPLAT(0xFD_014, "f64x2.splat", NONE, "f64 -> v128", SIMD),
    I8X16_EXTRACT_LANE_S(0xFD_015, "i8x16.extract_lane_s", LANE, "v128 -> i32", SIMD, 1),
    I8X16_EXTRACT_LANE_U(0xFD_016, "i8x16.extract_lane_u", LANE, "v128 -> i32", SIMD, 1),
    I8X16_REPLACE_LANE(0xFD_017, "i8x16.replace_lane", LANE, "v128 i32 -> v128", SIMD, 1),
    I16X8_EXTRACT_LANE_S(0xFD_018, "i16x8.extract_lane_s", LANE, "v128 -> i32", SIMD, 2),
    I16X8_EXTRACT_LANE_U(0xFD_019, "i16x8.extract_lane_u", LANE, "v128 -> i32", SIMD, 2),
    I16X8_REPLACE_LANE(0xFD_01A, "i16x8.replace_lane", LANE, "v128 i32 -> v128", SIMD, 2),
    I32X4_EXTRACT_LANE(0xFD_01B, "i32x4.extract_lane", LANE, "v128 -> i32", SIMD, 4),
    I32X4_REPLACE_LANE(0xFD_01C, "i32x4.replace_lane", LANE, "v128 i32 -> v128", SIMD, 4),
    I64X2_EXTRACT_LANE(0xFD_01D, "i64x2.extract_lane", LANE, "v128 -> i64", SIMD, 8),
    I64X2_REPLACE_LANE(0xFD_01E, "i64x2.replace_lane", LANE, "v128 i64 -> v128", SIMD, 8),
    F32X4_EXTRACT_LANE(0xFD_01F, "f32x4.extract_lane", LANE, "v128 -> f32", SIMD, 4),
    F32X4_REPLACE_LANE(0xFD_020, "f32x4.replace_lane", LANE, "v128 f32 -> v128", SIMD, 4),
    F64X2_EXTRACT_LANE(0xFD_021, "f64x2.extract_lane", LANE, "v128 -> f64", SIMD, 8),
    F64X2_REPLACE_LANE(0xFD_022, "f64x2.replace_lane", LANE, "v128 f64 -> v128", SIMD, 8),
    I8X16_EQ(0xFD_023, "i8x16.eq", NONE, "v128 v128 -> v128", SIMD),
    I8X16_NE(0xFD_024, "i8x16.ne", NONE, "v128 v128 -> v128", SIMD),
    I8X16_LT_S(0xFD_025, "i8x16.lt_s", NONE, "v128 v128 -> v128", SIMD),
    I8X16_LT_U(0xFD_026, "i8x16.lt_u", NONE, "v128 v128 -> v128", SIMD),
    I8X16_GT_S(0xFD_027, "i8x16.gt_s", NONE, "v128 v128 -> v128", SIMD),
    I8X16_GT_U(0xFD_028, "i8x16.gt_u", NONE, "v128 v128 -> v128", SIMD),
    I8X16_LE_S(0xFD_029, "i8x16.le_s", NONE, "v128 v128 -> v128", SIMD),
    I8X16_LE_U(0xFD_02A, "i8x16.le_u", NONE, "v128 v128 -> v128", SIMD),
    I8X16_GE_S(0xFD_02B, "i8x16.ge_s", NONE, "v128 v128 -> v128", SIMD),
    I8X16_GE_U(0xFD_02C, "i8x16.ge_u", NONE, "v128 v128 -> v128", SIMD),
    I16X8_EQ(0xFD_02D, "i16x8.eq", NONE, "v128 v128 -> v128", SIMD),
    I16X8_NE(0xFD_02E, "i16x8.ne", NONE, "v128 v128 -> v128", SIMD),
    I16X8_LT_S(0xFD_02F, "i16x8.lt_s", NONE, "v128 v128 -> v128", SIMD),
    I16X8_LT_U(0xFD_030, "i16x8.lt_u", NONE, "v128 v128 -> v128", SIMD),
    I16X8_GT_S(0xFD_031, "i16x8.gt_s", NONE, "v128 v128 -> v128", SIMD),
    I16X8_GT_U(0xFD_032, "i16x8.gt_u", NONE, "v128 v128 -> v128", SIMD),
    I16X8_LE_S(0xFD_033, "i16x8.le_s", NONE, "v128 v128 -> v128", SIMD),
    I16X8_LE_U(0xFD_034, "i16x8.le_u", NONE, "v128 v128 -> v128", SIMD),
    I16X8_GE_S(0xFD_035, "i16x8.ge_s", NONE, "v128 v128 -> v128", SIMD),
    I16X8_GE_U(0xFD_036, "i16x8.ge_u", NONE, "v128 v128 -> v128", SIMD),
    I32X4_EQ(0xFD_037, "i32x4.eq", NONE, "v128 v128 -> v128", SIMD),
    I32X4_NE(0xFD_038, "i32x4.ne", NONE, "v128 v128 -> v128", SIMD),
    I32X4_LT_S(0xFD_039, "i32x4.lt_s", NONE, "v128 v128 -> v128", SIMD),
    I32X4_LT_U(0xFD_03A, "i32x4.lt_u", NONE, "v128 v128 -> v128", SIMD),
    I32X4_GT_S(0xFD_03B, "i32x4.gt_s", NONE, "v128 v128 -> v128", SIMD),
    I32X4_GT_U(0xFD_03C, "i32x4.gt_u", NONE, "v128 v128 -> v128", SIMD),
    I32X4_LE_S(0xFD_03D, "i32x4.le_s", NONE, "v128 v128 -> v128", SIMD),
    I32X4_LE_U(0xFD_03E, "i32x4.le_u", NONE, "v128 v128 -> v128", SIMD),
    I32X4_GE_S(0xFD_03F, "i32x4.ge_s", NONE, "v128 v128 -> v128", SIMD),
    I32X4_GE_U(0xFD_040, "i32x4.ge_u", NONE, "v128 v128 -> v128", SIMD),
    F32X4_EQ(0xFD_041, "f32x4.eq", NONE, "v128 v128 -> v128", SIMD),
    F32X4_NE(0xFD_042, "f32x4.ne", NONE, "v128 v128 -> v128", SIMD),
    F32X4_LT(0xFD_043, "f32x4.lt", NONE, "v128 v128 -> v128", SIMD),
    F32X4_GT(0xFD_044, "f32x4.gt", NONE, "v128 v128 -> v128", SIMD),
    F32X4_LE(0xFD_045, "f32x4.le", NONE, "v128 v128 -> v128", SIMD),
    F32X4_GE(0xFD_046, "f32x4.ge", NONE, "v128 v128 -> v128", SIMD),
    F64X2_EQ(0xFD_047, "f64x2.eq", NONE, "v128 v128 -> v128", SIMD),
    F64X2_NE(0xFD_048, "f64x2.ne", NONE, "v128 v128 -> v128", SIMD),
    F64X2_LT(0xFD_049, "f64x2.lt", NONE, "v128 v128 -> v128", SIMD),
    F64X2_GT(0xFD_04A, "f64x2.gt", NONE, "v128 v128 -> v128", SIMD),
    F64X2_LE(0xFD_04B, "f64x2.le", NONE, "v128 v128 -> v128", SIMD),
    F64X2_GE(0xFD_04C, "f64x2.ge", NONE, "v128 v128 -> v128", SIMD),
    V128_NOT(0xFD_04D, "v128.not", NONE, "v128 -> v128", SIMD),
    V128_AND(0xFD_04E, "v128.and", NONE, "v128 v128 -> v128", SIMD),
    V128_ANDNOT(0xFD_04F, "v128.andnot", NONE, "v128 v128 -> v128", SIMD),
    V128_OR(0xFD_050, "v128.or", NONE, "v128 v128 -> v128", SIMD),
    V128_XOR(0xFD_051, "v128.xor", NONE, "v128 v128 -> v128", SIMD),
    V128_BITSELECT(0xFD_052, "v128.bitselect", NONE, "v128 v128 v128 -> v128", SIMD),
    V128_ANY_TRUE(0xFD_053, "v128.any_true", NONE, "v128 -> i32", SIMD),
    V128_LOAD8_LANE(0xFD_054, "v128.load8_lane", MEMARG_LANE, "at v128 -> v128", SIMD, 1),
    V128_LOAD16_LANE(0xFD_055, "v128.load16_lane", MEMARG_LANE, "at v128 -> v128", SIMD, 2),
    V128_LOAD32_LANE(0xFD_056, "v128.load32_lane", MEMARG_LANE, "at v128 -> v128", SIMD, 4),
    V128_LOAD64_LANE(0xFD_057, "v128.load64_lane", MEMARG_LANE, "at v128 -> v128", SIMD, 8),
    V128_STORE8_LANE(0xFD_058, "v128.store8_lane", MEMARG_LANE, "at v128 ->", SIMD, 1),
    V128_STORE16_LANE(0xFD_059, "v128.store16_lane", MEMARG_LANE, "at v128 ->", SIMD, 2),
    V128_STORE32_LANE(0xFD_05A, "v128.store32_lane", MEMARG_LANE, "at v128 ->", SIMD, 4),
    V128_STORE64_LANE(0xFD_05B, "v128.store64_lane", MEMARG_LANE, "at v128 ->", SIMD, 8),
    V128_LOAD32_ZERO(0xFD_05C, "v128.load32_zero", MEMARG, "at -> v128", SIMD, 4),
    V128_LOAD64_ZERO(0xFD_05D, "v128.load64_zero", MEMARG, "at -> v128", SIMD, 8),
    F32X4_DEMOTE_F64X2_ZERO(0xFD_05E, "f32x4.demote_f64x2_zero", NONE, "v128 -> v128", SIMD),
    F64X2_PROMOTE_LOW_F32X4(0xFD_05F, "f64x2.promote_low_f32x4", NONE, "v128 -> v128", SIMD),
    I8X16_ABS(0xFD_060, "i8x16.abs", NONE, "v128 -> v128", SIMD),
    I8X16_NEG(0xFD_061, "i8x16.neg", NONE, "v128 -> v128", SIMD),
    I8X16_POPCNT(0xFD_062, "i8x16.popcnt", NONE, "v128 -> v128", SIMD),
    I8X16_ALL_TRUE(0xFD_063, "i8x16.all_true", NONE, "v128 -> i32", SIMD),
    I8X16_BITMASK(0xFD_064, "i8x16.bitmask", NONE, "v128 -> i32", SIMD),
    I8X16_NARROW_I16X8_S(0xFD_065, "i8x16.narrow_i16x8_s", NONE, "v128 v128 -> v128", SIMD),
    I8X16_NARROW_I16X8_U(0xFD_066, "i8x16.narrow_i16x8_u", NONE, "v128 v128 -> v128", SIMD),
    F32X4_CEIL(0xFD_067, "f32x4.ceil", NONE, "v128 -> v128", SIMD),
    F32X4_FLOOR(0xFD_068, "f32x4.floor", NONE, "v128 -> v128", SIMD),
    F32X4_TRUNC(0xFD_069, "f32x4.trunc", NONE, "v128 -> v128", SIMD),
    F32X4_NEAREST(0xFD_06A, "f32x4.nearest", NONE, "v128 -> v128", SIMD),
    I8X16_SHL(0xFD_06B, "i8x16.shl", NONE, "v128 i32 -> v128", SIMD),
    I8X16_SHR_S(0xFD_06C, "i8x16.shr_s", NONE, "v128 i32 -> v128", SIMD),
    I8X16_SHR_U(0xFD_06D, "i8x16.shr_u", NONE, "v128 i32 -> v128", SIMD),
    I8X16_ADD(0xFD_06E, "i8x16.add", NONE, "v128 v128 -> v128", SIMD),
    I8X16_ADD_SAT_S(0xFD_06F, "i8x16.add_sat_s", NONE, "v128 v128 -> v128", SIMD),
    I8X16_ADD_SAT_U(0xFD_070, "i8x16.add_sat_u", NONE, "v128 v128 -> v128", SIMD),
    I8X16_SUB(0xFD_071, "i8x16.sub", NONE, "v128 v128 -> v128", SIMD),
    I8X16_SUB_SAT_S(0xFD_072, "i8x16.sub_sat_s", NONE, "v128 v128 -> v128", SIMD),
    I8X16_SUB_SAT_U(0xFD_073, "i8x16.sub_sat_u", NONE, "v128 v128 -> v128", SIMD),
    F64X2_CEIL(0xFD_074, "f64x2.ceil", NONE, "v128 -> v128", SIMD),
    F64X2_FLOOR(0xFD_075, "f64x2.floor", NONE, "v128 -> v128", SIMD),
    I8X16_MIN_S(0xFD_076, "i8x16.min_s", NONE, "v128 v128 -> v128", SIMD),
    I8X16_MIN_U(0xFD_077, "i8x16.min_u", NONE, "v128 v128 -> v128", SIMD),
    I8X16_MAX_S(0xFD_078, "i8x16.max_s", NONE, "v128 v128 -> v128", SIMD),
    I8X16_MAX_U(0xFD_079, "i8x16.max_u", NONE, "v128 v128 -> v128", SIMD),
    F64X2_TRUNC(0xFD_07A, "f64x2.trunc", NONE, "v128 -> v128", SIMD),
    I8X16_AVGR_U(0xFD_07B, "i8x16.avgr_u", NONE, "v128 v128 -> v128", SIMD),
    I16X8_EXTADD_PAIRWISE_I8X16_S(0xFD_07C, "i16x8.extadd_pairwise_i8x16_s", NONE, "v128 -> v128", SIMD),
    I16X8_EXTADD_PAIRWISE_I8X16_U(0xFD_07D, "i16x8.extadd_pairwise_i8x16_u", NONE, "v128 -> v128", SIMD),
    I32X4_EXTADD_PAIRWISE_I16X8_S(0xFD_07E, "i32x4.extadd_pairwise_i16x8_s", NONE, "v128 -> v128", SIMD),
    I32X4_EXTADD_PAIRWISE_I16X8_U(0xFD_07F, "i32x4.extadd_pairwise_i16x8_u", NONE, "v128 -> v128", SIMD),
    I16X8_ABS(0xFD_080, "i16x8.abs", NONE, "v128 -> v128", SIMD),
    I16X8_NEG(0xFD_081, "i16x8.neg", NONE, "v128 -> v128", SIMD),
    I16X8_Q15MULR_SAT_S(0xFD_082, "i16x8.q15mulr_sat_s", NONE, "v128 v128 -> v128", SIMD),
    I16X8_ALL_TRUE(0xFD_083, "i16x8.all_true", NONE, "v128 -> i32", SIMD),
    I16X8_BITMASK(0xFD_084, "i16x8.bitmask", NONE, "v128 -> i32", SIMD),
    I16X8_NARROW_I32X4_S(0xFD_085, "i16x8.narrow_i32x4_s", NONE, "v128 v128 -> v128", SIMD),
    I16X8_NARROW_I32X4_U(0xFD_086, "i16x8.narrow_i32x4_u", NONE, "v128 v128 -> v128", SIMD),
    I16X8_EXTEND_LOW_I8X16_S(0xFD_087, "i16x8.extend_low_i8x16_s", NONE, "v128 -> v128", SIMD),
    I16X8_EXTEND_HIGH_I8X16_S(0xFD_088, "i16x8.extend_high_i8x16_s", NONE, "v128 -> v128", SIMD),
    I16X8_EXTEND_LOW_I8X16_U(0xFD_089, "i16x8.extend_low_i8x16_u", NONE, "v128 -> v128", SIMD),
    I16X8_EXTEND_HIGH_I8X16_U(0xFD_08A, "i16x8.extend_high_i8x16_u", NONE, "v128 -> v128", SIMD),
    I16X8_SHL(0xFD_08B, "i16x8.shl", NONE, "v128 i32 -> v128", SIMD),
    I16X8_SHR_S(0xFD_08C, "i16x8.shr_s", NONE, "v128 i32 -> v128", SIMD),
    I16X8_SHR_U(0xFD_08D, "i16x8.shr_u", NONE, "v128 i32 -> v128", SIMD),
    I16X8_ADD(0xFD_08E, "i16x8.add", NONE, "v128 v128 -> v128", SIMD),
    I16X8_ADD_SAT_S(0xFD_08F, "i16x8.add_sat_s", NONE, "v128 v128 -> v128", SIMD),
    I16X8_ADD_SAT_U(0xFD_090, "i16x8.add_sat_u", NONE, "v128 v128 -> v128", SIMD),
    I16X8_SUB(0xFD_091, "i16x8.sub", NONE, "v128 v128 -> v128", SIMD),
    I16X8_SUB_SAT_S(0xFD_092, "i16x8.sub_sat_s", NONE, "v128 v128 -> v128", SIMD),
    I16X8_SUB_SAT_U(0xFD_093, "i16x8.sub_sat_u", NONE, "v128 v128 -> v128", SIMD),
    F64X2_NEAREST(0xFD_094, "f64x2.nearest", NONE, "v128 -> v128", SIMD),
    I16X8_MUL(0xFD_095, "i16x8.mul", NONE, "v128 v128 -> v128", SIMD),
    I16X8_MIN_S(0xFD_096, "i16x8.min_s", NONE, "v128 v128 -> v128", SIMD),
    I16X8_MIN_U(0xFD_097, "i16x8.min_u", NONE, "v128 v128 -> v128", SIMD),
    I16X8_MAX_S(0xFD_098, "i16x8.max_s", NONE, "v128 v128 -> v128", SIMD),
    I16X8_MAX_U(0xFD_099, "i16x8.max_u", NONE, "v128 v128 -> v128", SIMD),
    I16X8_AVGR_U(0xFD_09B, "i16x8.avgr_u", NONE, "v128 v128 -> v128", SIMD),
    I16X8_EXTMUL_LOW_I8X16_S(0xFD_09C, "i16x8.extmul_low_i8x16_s", NONE, "v128 v128 -> v128", SIMD),
    I16X8_EXTMUL_HIGH_I8X16_S(0xFD_09D, "i16x8.extmul_high_i8x16_s", NONE, "v128 v128 -> v128", SIMD),
    I16X8_EXTMUL_LOW_I8X16_U(0xFD_09E, "i16x8.extmul_low_i8x16_u", NONE, "v128 v128 -> v128", SIMD),
    I16X8_EXTMUL_HIGH_I8X16_U(0xFD_09F, "i16x8.extmul_high_i8x16_u", NONE, "v128 v128 -> v128", SIMD),
    I32X4_ABS(0xFD_0A0, "i32x4.abs", NONE, "v128 -> v128", SIMD),
    I32X4_NEG(0xFD_0A1, "i32x4.neg", NONE, "v128 -> v128", SIMD),
    I32X4_ALL_TRUE(0xFD_0A3, "i32x4.all_true", NONE, "v128 -> i32", SIMD),
    I32X4_BITMASK(0xFD_0A4, "i32x4.bitmask", NONE, "v128 -> i32", SIMD),
    I32X4_EXTEND_LOW_I16X8_S(0xFD_0A7, "i32x4.extend_low_i16x8_s", NONE, "v128 -> v128", SIMD),
    I32X4_EXTEND_HIGH_I16X8_S(0xFD_0A8, "i32x4.extend_high_i16x8_s", NONE, "v128 -> v128", SIMD),
    I32X4_EXTEND_LOW_I16X8_U(0xFD_0A9, "i32x4.extend_low_i16x8_u", NONE, "v128 -> v128", SIMD),
    I32X4_EXTEND_HIGH_I16X8_U(0xFD_0AA, "i32x4.extend_high_i16x8_u", NONE, "v128 -> v128", SIMD),
    I32X4_SHL(0xFD_0AB, "i32x4.shl", NONE, "v128 i32 -> v128", SIMD),
    I32X4_SHR_S(0xFD_0AC, "i32x4.shr_s", NONE, "v128 i32 -> v128", SIMD),
    I32X4_SHR_U(0xFD_0AD, "i32x4.shr_u", NONE, "v128 i32 -> v128", SIMD),
    I32X4_ADD(0xFD_0AE, "i32x4.add", NONE, "v128 v128 -> v128", SIMD),
    I32X4_SUB(0xFD_0B1, "i32x4.sub", NONE, "v128 v128 -> v128", SIMD),
    I32X4_MUL(0xFD_0B5, "i32x4.mul", NONE, "v128 v128 -> v128", SIMD),
    I32X4_MIN_S(0xFD_0B6, "i32x4.min_s", NONE, "v128 v128 -> v128", SIMD),
    I32X4_MIN_U(0xFD_0B7, "i32x4.min_u", NONE, "v128 v128 -> v128", SIMD),
    I32X4_MAX_S(0xFD_0B8, "i32x4.max_s", NONE, "v128 v128 -> v128", SIMD),
    I32X4_MAX_U(0xFD_0B9, "i32x4.max_u", NONE, "v128 v128 -> v128", SIMD),
    I32X4_DOT_I16X8_S(0xFD_0BA, "i32x4.dot_i16x8_s", NONE, "v128 v128 -> v128", SIMD),
    I32X4_EXTMUL_LOW_I16X8_S(0xFD_0BC, "i32x4.extmul_low_i16x8_s", NONE, "v128 v128 -> v128", SIMD),
    I32X4_EXTMUL_HIGH_I16X8_S(0xFD_0BD, "i32x4.extmul_high_i16x8_s", NONE, "v128 v128 -> v128", SIMD),
    I32X4_EXTMUL_LOW_I16X8_U(0xFD_0BE, "i32x4.extmul_low_i16x8_u", NONE, "v128 v128 -> v128", SIMD),
    I32X4_EXTMUL_HIGH_I16X8_U(0xFD_0BF, "i32x4.extmul_high_i16x8_u", NONE, "v128 v128 -> v128", SIMD),
    I64X2_ABS(0xFD_0C0, "i64x2.abs", NONE, "v128 -> v128", SIMD),
    I64X2_NEG(0xFD_0C1, "i64x2.neg", NONE, "v128 -> v128", SIMD),
    I64X2_ALL_TRUE(0xFD_0C3, "i64x2.all_true", NONE, "v128 -> i32", SIMD),
    I64X2_BITMASK(0xFD_0C4, "i64x2.bitmask", NONE, "v128 -> i32", SIMD),
    I64X2_EXTEND_LOW_I32X4_S(0xFD_0C7, "i64x2.extend_low_i32x4_s", NONE, "v128 -> v128", SIMD),
    I64X2_EXTEND_HIGH_I32X4_S(0xFD_0C8, "i64x2.extend_high_i32x4_s", NONE, "v128 -> v128", SIMD),
    I64X2_EXTEND_LOW_I32X4_U(0xFD_0C9, "i64x2.extend_low_i32x4_u", NONE, "v128 -> v128", SIMD),
    I64X2_EXTEND_HIGH_I32X4_U(0xFD_0CA, "i64x2.extend_high_i32x4_u", NONE, "v128 -> v128", SIMD),
    I64X2_SHL(0xFD_0CB, "i64x2.shl", NONE, "v128 i32 -> v128", SIMD),
    I64X2_SHR_S(0xFD_0CC, "i64x2.shr_s", NONE, "v128 i32 -> v128", SIMD),
    I64X2_SHR_U(0xFD_0CD, "i64x2.shr_u", NONE, "v128 i32 -> v128", SIMD),
    I64X2_ADD(0xFD_0CE, "i64x2.add", NONE, "v128 v128 -> v128", SIMD),
    I64X2_SUB(0xFD_0D1, "i64x2.sub", NONE, "v128 v128 -> v128", SIMD),
    I64X2_MUL(0xFD_0D5, "i64x2.mul", NONE, "v128 v128 -> v128", SIMD),
    I64X2_EQ(0xFD_0D6, "i64x2.eq", NONE, "v128 v128 -> v128", SIMD),
    I64X2_NE(0xFD_0D7, "i64x2.ne", NONE, "v128 v128 -> v128", SIMD),
    I64X2_LT_S(0xFD_0D8, "i64x2.lt_s", NONE, "v128 v128 -> v128", SIMD),
    I64X2_GT_S(0xFD_0D9, "i64x2.gt_s", NONE, "v128 v128 -> v128", SIMD),
    I64X2_LE_S(0xFD_0DA, "i64x2.le_s", NONE, "v128 v128 -> v128", SIMD),
    I64X2_GE_S(0xFD_0DB, "i64x2.ge_s", NONE, "v128 v128 -> v128", SIMD),
    I64X2_EXTMUL_LOW_I32X4_S(0xFD_0DC, "i64x2.extmul_low_i32x4_s", NONE, "v128 v128 -> v128", SIMD),
    I64X2_EXTMUL_HIGH_I32X4_S(0xFD_0DD, "i64x2.extmul_high_i32x4_s", NONE, "v128 v128 -> v128", SIMD),
    I64X2_EXTMUL_LOW_I32X4_U(0xFD_0DE, "i64x2.extmul_low_i32x4_u", NONE, "v128 v128 -> v128", SIMD),
    I64X2_EXTMUL_HIGH_I32X4_U(0xFD_0DF, "i64x2.extmul_high_i32x4_u", NONE, "v128 v128 -> v128", SIMD),
    F32X4_ABS(0xFD_0E0, "f32x4.abs", NONE, "v128 -> v128", SIMD),
    F32X4_NEG(0xFD_0E1, "f32x4.neg", NONE, "v128 -> v128", SIMD),
    F32X4_SQRT(0xFD_0E3, "f32x4.sqrt", NONE, "v128 -> v128", SIMD),
    F32X4_ADD(0xFD_0E4, "f32x4.add", NONE, "v128 v128 -> v128", SIMD),
    F32X4_SUB(0xFD_0E5, "f32x4.sub", NONE, "v128 v128 -> v128", SIMD),
    F32X4_MUL(0xFD_0E6, "f32x4.mul", NONE, "v128 v128 -> v128", SIMD),
    F32X4_DIV(0xFD_0E7, "f32x4.div", NONE, "v128 v128 -> v128", SIMD),
    F32X4_MIN(0xFD_0E8, "f32x4.min", NONE, "v128 v128 -> v128", SIMD),
    F32X4_MAX(0xFD_0E9, "f32x4.max", NONE, "v128 v128 -> v128", SIMD),
    F32X4_PMIN(0xFD_0EA, "f32x4.pmin", NONE, "v128 v128 -> v128", SIMD),
    F32X4_PMAX(0xFD_0EB, "f32x4.pmax", NONE, "v128 v128 -> v128", SIMD),
    F64X2_ABS(0xFD_0EC, "f64x2.abs", NONE, "v128 -> v128", SIMD),
    F64X2_NEG(0xFD_0ED, "f64x2.neg", NONE, "v128 -> v128", SIMD),
    F64X2_SQRT(0xFD_0EF, "f64x2.sqrt", NONE, "v128 -> v128", SIMD),
    F64X2_ADD(0xFD_0F0, "f64x2.add", NONE, "v128 v128 -> v128", SIMD),
    F64X2_SUB(0xFD_0F1, "f64x2.sub", NONE, "v128 v128 -> v128", SIMD),
    F64X2_MUL(0xFD_0F2, "f64x2.mul", NONE, "v128 v128 -> v128", SIMD),
    F64X2_DIV(0xFD_0F3, "f64x2.div", NONE, "v128 v128 -> v128", SIMD),
    F64X2_MIN(0xFD_0F4, "f64x2.min", NONE, "v128 v128 -> v128", SIMD),
    F64X2_MAX(0xFD_0F5, "f64x2.max", NONE, "v128 v128 -> v128", SIMD),
    F64X2_PMIN(0xFD_0F6, "f64x2.pmin", NONE, "v128 v128 -> v128", SIMD),
    F64X2_PMAX(0xFD_0F7, "f64x2.pmax", NONE, "v128 v128 -> v128", SIMD),
    I32X4_TRUNC_SAT_F32X4_S(0xFD_0F8, "i32x4.trunc_sat_f32x4_s", NONE, "v128 -> v128", SIMD, "i32x4.trunc_s/f32x4:sat"),
    I32X4_TRUNC_SAT_F32X4_U(0xFD_0F9, "i32x4.trunc_sat_f32x4_u", NONE, "v128 -> v128", SIMD, "i32x4.trunc_u/f32x4:sat"),
    F32X4_CONVERT_I32X4_S(0xFD_0FA, "f32x4.convert_i32x4_s", NONE, "v128 -> v128", SIMD, "f32x4.convert_s/i32x4"),
    F32X4_CONVERT_I32X4_U(0xFD_0FB, "f32x4.convert_i32x4_u", NONE, "v128 -> v128", SIMD, "f32x4.convert_u/i32x4"),
    I32X4_TRUNC_SAT_F64X2_S_ZERO(0xFD_0FC, "i32x4.trunc_sat_f64x2_s_zero", NONE, "v128 -> v128", SIMD),
    I32X4_TRUNC_SAT_F64X2_U_ZERO(0xFD_0FD, "i32x4.trunc_sat_f64x2_u_zero", NONE, "v128 -> v128", SIMD),
    F64X2_CONVERT_LOW_I32X4_S(0xFD_0FE, "f64x2.convert_low_i32x4_s", NONE, "v128 -> v128", SIMD),
    F64X2_CONVERT_LOW_I32X4_U(0xFD_0FF, "f64x2.convert_low_i32x4_u", NONE, "v128 -> v128", SIMD),
    I8X16_RELAXED_SWIZZLE(0xFD_100, "i8x16.relaxed_swizzle", NONE, "v128 v128 -> v128", RELAXED_SIMD),
    I32X4_RELAXED_TRUNC_F32X4_S(0xFD_101, "i32x4.relaxed_trunc_f32x4_s", NONE, "v128 -> v128", RELAXED_SIMD),
    I32X4_RELAXED_TRUNC_F32X4_U(0xFD_102, "i32x4.relaxed_trunc_f32x4_u", NONE, "v128 -> v128", RELAXED_SIMD),
    I32X4_RELAXED_TRUNC_F64X2_S_ZERO(0xFD_103, "i32x4.relaxed_trunc_f64x2_s_zero", NONE, "v128 -> v128", RELAXED_SIMD),
    I32X4_RELAXED_TRUNC_F64X2_U_ZERO(0xFD_104, "i32x4.relaxed_trunc_f64x2_u_zero", NONE, "v128 -> v128", RELAXED_SIMD),
    F32X4_RELAXED_MADD(0xFD_105, "f32x4.relaxed_madd", NONE, "v128 v128 v128 -> v128", RELAXED_SIMD),
    F32X4_RELAXED_NMADD(0xFD_106, "f32x4.relaxed_nmadd", NONE, "v128 v128 v128 -> v128", RELAXED_SIMD),
    F64X2_RELAXED_MADD(0xFD_107, "f64x2.relaxed_madd", NONE, "v128 v128 v128 -> v128", RELAXED_SIMD),
    F64X2_RELAXED_NMADD(0xFD_108, "f64x2.relaxed_nmadd", NONE, "v128 v128 v128 -> v128", RELAXED_SIMD),
    I8X16_RELAXED_LANESELECT(0xFD_109, "i8x16.relaxed_laneselect", NONE, "v128 v128 v128 -> v128", RELAXED_SIMD),
    I16X8_RELAXED_LANESELECT(0xFD_10A, "i16x8.relaxed_laneselect", NONE, "v128 v128 v128 -> v128", RELAXED_SIMD),
    I32X4_RELAXED_LANESELECT(0xFD_10B, "i32x4.relaxed_laneselect", NONE, "v128 v128 v128 -> v128", RELAXED_SIMD),
    I64X2_RELAXED_LANESELECT(0xFD_10C, "i64x2.relaxed_laneselect", NONE, "v128 v128 v128 -> v128", RELAXED_SIMD),
    F32X4_RELAXED_MIN(0xFD_10D, "f32x4.relaxed_min", NONE, "v128 v128 -> v128", RELAXED_SIMD),
    F32X4_RELAXED_MAX(0xFD_10E, "f32x4.relaxed_max", NONE, "v128 v128 -> v128", RELAXED_SIMD),
    F64X2_RELAXED_MIN(0xFD_10F, "f64x2.relaxed_min", NONE, "v128 v128 -> v128", RELAXED_SIMD),
    F64X2_RELAXED_MAX(0xFD_110, "f64x2.relaxed_max", NONE, "v128 v128 -> v128", RELAXED_SIMD),
    I16X8_RELAXED_Q15MULR_S(0xFD_111, "i16x8.relaxed_q15mulr_s", NONE, "v128 v128 -> v128", RELAXED_SIMD),
    I16X8_RELAXED_DOT_I8X16_I7X16_S(0xFD_112, "i16x8.relaxed_dot_i8x16_i7x16_s", NONE, "v128 v128 -> v128", RELAXED_SIMD),
    I32X4_RELAXED_DOT_I8X16_I7X16_ADD_S(0xFD_113, "i32x4.relaxed_dot_i8x16_i7x16_add_s", NONE, "v128 v128 v128 -> v128", RELAXED_SIMD),

    // Atomics
    MEMORY_ATOMIC_NOTIFY(0xFE_000, "memory.atomic.notify", MEMARG, "at i32 -> i32", THREADS, 4, "atomic.notify"),
    MEMORY_ATOMIC_WAIT32(0xFE_001, "memory.atomic.wait32", MEMARG, "at i32 i64 -> i32", THREADS, 4, "i32.atomic.wait"),
    MEMORY_ATOMIC_WAIT64(0xFE_002, "memory.atomic.wait64", MEMARG, "at i64 i64 -> i32", THREADS, 8, "i64.atomic.wait"),
    ATOMIC_FENCE(0xFE_003, "atomic.fence", ZERO_BYTE, "->", THREADS),
    I32_ATOMIC_LOAD(0xFE_010, "i32.atomic.load", MEMARG, "at -> i32", THREADS, 4),
    I64_ATOMIC_LOAD(0xFE_011, "i64.atomic.load", MEMARG, "at -> i64", THREADS, 8),
    I32_ATOMIC_LOAD8_U(0xFE_012, "i32.atomic.load8_u", MEMARG, "at -> i32", THREADS, 1),
    I32_ATOMIC_LOAD16_U(0xFE_013, "i32.atomic.load16_u", MEMARG, "at -> i32", THREADS, 2),
    I64_ATOMIC_LOAD8_U(0xFE_014, "i64.atomic.load8_u", MEMARG, "at -> i64", THREADS, 1),
    I64_ATOMIC_LOAD16_U(0xFE_015, "i64.atomic.load16_u", MEMARG, "at -> i64", THREADS, 2),
    I64_ATOMIC_LOAD32_U(0xFE_016, "i64.atomic.load32_u", MEMARG, "at -> i64", THREADS, 4),
    I32_ATOMIC_STORE(0xFE_017, "i32.atomic.store", MEMARG, "at i32 ->", THREADS, 4),
    I64_ATOMIC_STORE(0xFE_018, "i64.atomic.store", MEMARG, "at i64 ->", THREADS, 8),
    I32_ATOMIC_STORE8(0xFE_019, "i32.atomic.store8", MEMARG, "at i32 ->", THREADS, 1),
    I32_ATOMIC_STORE16(0xFE_01A, "i32.atomic.store16", MEMARG, "at i32 ->", THREADS, 2),
    I64_ATOMIC_STORE8(0xFE_01B, "i64.atomic.store8", MEMARG, "at i64 ->", THREADS, 1),
    I64_ATOMIC_STORE16(0xFE_01C, "i64.atomic.store16", MEMARG, "at i64 ->", THREADS, 2),
    I64_ATOMIC_STORE32(0xFE_01D, "i64.atomic.store32", MEMARG, "at i64 ->", THREADS, 4),
    I32_ATOMIC_RMW_ADD(0xFE_01E, "i32.atomic.rmw.add", MEMARG, "at i32 -> i32", THREADS, 4),
    I64_ATOMIC_RMW_ADD(0xFE_01F, "i64.atomic.rmw.add", MEMARG, "at i64 -> i64", THREADS, 8),
    I32_ATOMIC_RMW8_ADD_U(0xFE_020, "i32.atomic.rmw8.add_u", MEMARG, "at i32 -> i32", THREADS, 1),
    I32_ATOMIC_RMW16_ADD_U(0xFE_021, "i32.atomic.rmw16.add_u", MEMARG, "at i32 -> i32", THREADS, 2),
    I64_ATOMIC_RMW8_ADD_U(0xFE_022, "i64.atomic.rmw8.add_u", MEMARG, "at i64 -> i64", THREADS, 1),
    I64_ATOMIC_RMW16_ADD_U(0xFE_023, "i64.atomic.rmw16.add_u", MEMARG, "at i64 -> i64", THREADS, 2),
    I64_ATOMIC_RMW32_ADD_U(0xFE_024, "i64.atomic.rmw32.add_u", MEMARG, "at i64 -> i64", THREADS, 4),
    I32_ATOMIC_RMW_SUB(0xFE_025, "i32.atomic.rmw.sub", MEMARG, "at i32 -> i32", THREADS, 4),
    I64_ATOMIC_RMW_SUB(0xFE_026, "i64.atomic.rmw.sub", MEMARG, "at i64 -> i64", THREADS, 8),
    I32_ATOMIC_RMW8_SUB_U(0xFE_027, "i32.atomic.rmw8.sub_u", MEMARG, "at i32 -> i32", THREADS, 1),
    I32_ATOMIC_RMW16_SUB_U(0xFE_028, "i32.atomic.rmw16.sub_u", MEMARG, "at i32 -> i32", THREADS, 2),
    I64_ATOMIC_RMW8_SUB_U(0xFE_029, "i64.atomic.rmw8.sub_u", MEMARG, "at i64 -> i64", THREADS, 1),
    I64_ATOMIC_RMW16_SUB_U(0xFE_02A, "i64.atomic.rmw16.sub_u", MEMARG, "at i64 -> i64", THREADS, 2),
    I64_ATOMIC_RMW32_SUB_U(0xFE_02B, "i64.atomic.rmw32.sub_u", MEMARG, "at i64 -> i64", THREADS, 4),
    I32_ATOMIC_RMW_AND(0xFE_02C, "i32.atomic.rmw.and", MEMARG, "at i32 -> i32", THREADS, 4),
    I64_ATOMIC_RMW_AND(0xFE_02D, "i64.atomic.rmw.and", MEMARG, "at i64 -> i64", THREADS, 8),
    I32_ATOMIC_RMW8_AND_U(0xFE_02E, "i32.atomic.rmw8.and_u", MEMARG, "at i32 -> i32", THREADS, 1),
    I32_ATOMIC_RMW16_AND_U(0xFE_02F, "i32.atomic.rmw16.and_u", MEMARG, "at i32 -> i32", THREADS, 2),
    I64_ATOMIC_RMW8_AND_U(0xFE_030, "i64.atomic.rmw8.and_u", MEMARG, "at i64 -> i64", THREADS, 1),
    I64_ATOMIC_RMW16_AND_U(0xFE_031, "i64.atomic.rmw16.and_u", MEMARG, "at i64 -> i64", THREADS, 2),
    I64_ATOMIC_RMW32_AND_U(0xFE_032, "i64.atomic.rmw32.and_u", MEMARG, "at i64 -> i64", THREADS, 4),
    I32_ATOMIC_RMW_OR(0xFE_033, "i32.atomic.rmw.or", MEMARG, "at i32 -> i32", THREADS, 4),
    I64_ATOMIC_RMW_OR(0xFE_034, "i64.atomic.rmw.or", MEMARG, "at i64 -> i64", THREADS, 8),
    I32_ATOMIC_RMW8_OR_U(0xFE_035, "i32.atomic.rmw8.or_u", MEMARG, "at i32 -> i32", THREADS, 1),
    I32_ATOMIC_RMW16_OR_U(0xFE_036, "i32.atomic.rmw16.or_u", MEMARG, "at i32 -> i32", THREADS, 2),
    I64_ATOMIC_RMW8_OR_U(0xFE_037, "i64.atomic.rmw8.or_u", MEMARG, "at i64 -> i64", THREADS, 1),
    I64_ATOMIC_RMW16_OR_U(0xFE_038, "i64.atomic.rmw16.or_u", MEMARG, "at i64 -> i64", THREADS, 2),
    I64_ATOMIC_RMW32_OR_U(0xFE_039, "i64.atomic.rmw32.or_u", MEMARG, "at i64 -> i64", THREADS, 4),
    I32_ATOMIC_RMW_XOR(0xFE_03A, "i32.atomic.rmw.xor", MEMARG, "at i32 -> i32", THREADS, 4),
    I64_ATOMIC_RMW_XOR(0xFE_03B, "i64.atomic.rmw.xor", MEMARG, "at i64 -> i64", THREADS, 8),
    I32_ATOMIC_RMW8_XOR_U(0xFE_03C, "i32.atomic.rmw8.xor_u", MEMARG, "at i32 -> i32", THREADS, 1),
    I32_ATOMIC_RMW16_XOR_U(0xFE_03D, "i32.atomic.rmw16.xor_u", MEMARG, "at i32 -> i32", THREADS, 2),
    I64_ATOMIC_RMW8_XOR_U(0xFE_03E, "i64.atomic.rmw8.xor_u", MEMARG, "at i64 -> i64", THREADS, 1),
    I64_ATOMIC_RMW16_XOR_U(0xFE_03F, "i64.atomic.rmw16.xor_u", MEMARG, "at i64 -> i64", THREADS, 2),
    I64_ATOMIC_RMW32_XOR_U(0xFE_040, "i64.atomic.rmw32.xor_u", MEMARG, "at i64 -> i64", THREADS, 4),
    I32_ATOMIC_RMW_XCHG(0xFE_041, "i32.atomic.rmw.xchg", MEMARG, "at i32 -> i32", THREADS, 4),
    I64_ATOMIC_RMW_XCHG(0xFE_042, "i64.atomic.rmw.xchg", MEMARG, "at i64 -> i64", THREADS, 8),
    I32_ATOMIC_RMW8_XCHG_U(0xFE_043, "i32.atomic.rmw8.xchg_u", MEMARG, "at i32 -> i32", THREADS, 1),
    I32_ATOMIC_RMW16_XCHG_U(0xFE_044, "i32.atomic.rmw16.xchg_u", MEMARG, "at i32 -> i32", THREADS, 2),
    I64_ATOMIC_RMW8_XCHG_U(0xFE_045, "i64.atomic.rmw8.xchg_u", MEMARG, "at i64 -> i64", THREADS, 1),
    I64_ATOMIC_RMW16_XCHG_U(0xFE_046, "i64.atomic.rmw16.xchg_u", MEMARG, "at i64 -> i64", THREADS, 2),
    I64_ATOMIC_RMW32_XCHG_U(0xFE_047, "i64.atomic.rmw32.xchg_u", MEMARG, "at i64 -> i64", THREADS, 4),
    I32_ATOMIC_RMW_CMPXCHG(0xFE_048, "i32.atomic.rmw.cmpxchg", MEMARG, "at i32 i32 -> i32", THREADS, 4),
    I64_ATOMIC_RMW_CMPXCHG(0xFE_049, "i64.atomic.rmw.cmpxchg", MEMARG, "at i64 i64 -> i64", THREADS, 8),
    I32_ATOMIC_RMW8_CMPXCHG_U(0xFE_04A, "i32.atomic.rmw8.cmpxchg_u", MEMARG, "at i32 i32 -> i32", THREADS, 1),
    I32_ATOMIC_RMW16_CMPXCHG_U(0xFE_04B, "i32.atomic.rmw16.cmpxchg_u", MEMARG, "at i32 i32 -> i32", THREADS, 2),
    I64_ATOMIC_RMW8_CMPXCHG_U(0xFE_04C, "i64.atomic.rmw8.cmpxchg_u", MEMARG, "at i64 i64 -> i64", THREADS, 1),
    I64_ATOMIC_RMW16_CMPXCHG_U(0xFE_04D, "i64.atomic.rmw16.cmpxchg_u", MEMARG, "at i64 i64 -> i64", THREADS, 2),
    I64_ATOMIC_RMW32_CMPXCHG_U(0xFE_04E, "i64.atomic.rmw32.cmpxchg_u", MEMARG, "at i64 i64 -> i64", THREADS, 4);
    // spotless:on

    private static final int FIRST_PREFIX = 0xFB;
    private static final int NUMBER_BITS = 12;
    private static final @Nullable Opcode[] PLAIN = new Opcode[256];
    private static final @Nullable Opcode[][] PREFIXED = new Opcode[4][512];

    static {
        for (Opcode opcode : values()) {
            (opcode.prefix() == 0 ? PLAIN : PREFIXED[opcode.prefix() - FIRST_PREFIX])[opcode.number()] = opcode;
        }
    }

    private final int encoding;
    private final String text;
    private final Immediates immediates;
    private final String signature;
    private final @Nullable Operands operands;
    private final Feature feature;
    private final int width;
    private final @Nullable String oldName;

    Opcode(int encoding, String text, Immediates immediates, String signature, Feature feature) {
        this(encoding, text, immediates, signature, feature, 0, null);
    }

    Opcode(int encoding, String text, Immediates immediates, String signature, Feature feature, int width) {
        this(encoding, text, immediates, signature, feature, width, null);
    }

    Opcode(int encoding, String text, Immediates immediates, String signature, Feature feature, String oldName) {
        this(encoding, text, immediates, signature, feature, 0, oldName);
    }

    Opcode(
            int encoding,
            String text,
            Immediates immediates,
            String signature,
            Feature feature,
            int width,
            @Nullable String oldName) {
        this.encoding = encoding;
        this.text = text;
        this.immediates = immediates;
        this.signature = signature;
        this.operands = Operands.parse(signature);
        this.feature = feature;
        this.width = width;
        this.oldName = oldName;
    }

    public static boolean isPrefix(int firstByte) {
        return firstByte >= FIRST_PREFIX && firstByte < FIRST_PREFIX + PREFIXED.length;
    }

    /** The instruction that is one byte long, if there is one. */
    public static @Nullable Opcode plain(int firstByte) {
        return PLAIN[firstByte];
    }

    /** The instruction with an unsigned number after a prefix, if there is one. */
    public static @Nullable Opcode prefixed(int prefix, int number) {
        @Nullable Opcode[] table = PREFIXED[prefix - FIRST_PREFIX];
        return number >= 0 && number < table.length ? table[number] : null;
    }

    /** The prefix byte, or 0 for none. */
    public int prefix() {
        return encoding >> NUMBER_BITS;
    }

    /** The only byte, or the number after the prefix. */
    public int number() {
        return encoding & ((1 << NUMBER_BITS) - 1);
    }

    /** The name in the text format. A few instructions share theirs, and differ in their immediates. */
    public String text() {
        return text;
    }

    public Immediates immediates() {
        return immediates;
    }

    public String signature() {
        return signature;
    }

    /** The operand and result types, or null where they depend on context. */
    public @Nullable Operands operands() {
        return operands;
    }

    public Feature feature() {
        return feature;
    }

    /** The bytes that an access touches or a lane has, and otherwise 0. */
    public int width() {
        return width;
    }

    public @Nullable String oldName() {
        return oldName;
    }

    @Override
    public String toString() {
        return text;
    }
}
