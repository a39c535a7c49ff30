(module $owner (memory (export "memory") 1))
(register "owner")

(module
  (memory $first (import "owner" "memory") 1)
  (memory $alias (import "owner" "memory") 1)
  (memory $own 2)
  (data (memory $own) (i32.const 70000) "\11\22\33\44")
  (func (export "copy") (result i32)
    (memory.copy $first $own (i32.const 8) (i32.const 70000) (i32.const 4))
    (i32.load $alias (i32.const 8)))
  (func (export "own") (param i32) (result i32) (i32.load $own (local.get 0)))

  ;; Growth through one name shows at once through the other.
  (func (export "grow") (result i32 i32 i32)
    (drop (i32.load $first (i32.const 0)))
    (drop (memory.grow $alias (i32.const 2)))
    (i32.store $first (i32.const 140000) (i32.const 5))
    (i32.load $alias (i32.const 140000)) (memory.size $first) (memory.size $own)))

(assert_return (invoke "copy") (i32.const 0x44332211))
(assert_return (invoke "own" (i32.const 8)) (i32.const 0))
(assert_return (invoke "grow") (i32.const 5) (i32.const 3) (i32.const 2))
(assert_trap (invoke "own" (i32.const 140000)) "out of bounds memory access")
(assert_invalid (module (memory 1) (func (drop (memory.size 1)))) "unknown memory")
