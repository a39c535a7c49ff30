(module $tiny
  (memory (export "memory") 5 9 (pagesize 1))
  (data (i32.const 1) "\01\02\03\04")
  (func (export "load") (param i32) (result i32) (i32.load (local.get 0)))
  (func (export "grow") (param i32) (result i32) (memory.grow (local.get 0))))
(register "tiny")

(assert_return (invoke "load" (i32.const 1)) (i32.const 0x04030201))
(assert_trap (invoke "load" (i32.const 2)) "out of bounds memory access")
(assert_return (invoke "grow" (i32.const 1)) (i32.const 5))
(assert_return (invoke "load" (i32.const 2)) (i32.const 0x040302))
(assert_return (invoke "grow" (i32.const 4)) (i32.const -1))
(assert_unlinkable (module (import "tiny" "memory" (memory 0))) "incompatible import type")

(module (memory i64 (pagesize 1) (data "abc")) (func (export "size") (result i64) (memory.size)))
(assert_return (invoke "size") (i64.const 3))
(assert_invalid (module (memory 1 (pagesize 4096))) "invalid custom page size")
