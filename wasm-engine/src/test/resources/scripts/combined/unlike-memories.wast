;; Vectors, atomics and copies over memories that differ in address type, page size and sharing.

(module
  (memory $plain 1)
  (memory $wide i64 1 4 shared)
  (memory $bytes 20 (pagesize 1))
  (tag $grown)
  (data (memory $bytes) (i32.const 4) "\01\00\00\00\02\00\00\00\03\00\00\00\04\00\00\00")

  (func (export "travel") (result v128)
    (memory.copy $wide $bytes (i64.const 64) (i32.const 4) (i32.const 16))
    (drop (i64.atomic.rmw32.add_u $wide offset=8 (i64.const 64) (i64.const 0x1_0000_0010)))
    (v128.store32_lane $wide 3 (i64.const 64) (v128.load $bytes (i32.const 4)))
    (memory.copy $plain $wide (i32.const 1) (i64.const 64) (i32.const 16))
    (v128.load $plain offset=1 (i32.const 0)))
  (func (export "past-the-end") (result v128) (v128.load $bytes (i32.const 5)))

  ;; The new size holds after a call that ends in an exception.
  (func $grow-and-throw (drop (memory.grow $plain (i32.const 1))) (drop (memory.grow $bytes (i32.const 1))) (throw $grown))
  (func (export "after-throw") (result i32)
    (drop (i32.load $plain (i32.const 0)))
    (block $caught (try_table (catch $grown $caught) (call $grow-and-throw)))
    (i32.store $plain (i32.const 70000) (i32.load $bytes (i32.const 16)))
    (i32.add (i32.load $plain (i32.const 70000)) (i32.load8_u $bytes (i32.const 20)))))

(assert_return (invoke "travel") (v128.const i32x4 4 2 19 4))
(assert_trap (invoke "past-the-end") "out of bounds memory access")
(assert_return (invoke "after-throw") (i32.const 4))
(assert_return (invoke "past-the-end") (v128.const i32x4 0x2000000 0x3000000 0x4000000 0))
