;; Places where the compiler leaves work out, each next to a case in which it must not.

;; A bounds check covers later accesses through the same local, but only on paths that made it.
(module
  (memory 1)
  (func (export "covered") (param i32) (result i32)
    (i32.add (i32.load offset=8 (local.get 0)) (i32.load offset=4 (local.get 0))))
  (func (export "further") (param i32) (result i32)
    (i32.add (i32.load (local.get 0)) (i32.load offset=1 (local.get 0))))
  (func (export "assigned") (param i32) (result i32)
    (drop (i32.load (local.get 0)))
    (local.set 0 (i32.const 65533))
    (i32.load (local.get 0)))
  (func (export "skipped") (param i32 i32) (result i32)
    (block (br_if 0 (local.get 1)) (drop (i32.load (local.get 0))))
    (i32.load (local.get 0)))
  (func (export "other-arm") (param i32 i32) (result i32)
    (if (result i32) (local.get 1) (then (i32.load (local.get 0))) (else (i32.load (local.get 0)))))
  (func (export "comes-round") (param i32)
    (drop (i32.load (local.get 0)))
    (loop
      (i32.store (local.get 0) (i32.const 1))
      (local.set 0 (i32.add (local.get 0) (i32.const 4096)))
      (br 0)))
  (tag $t)
  (func $throw (throw $t))
  (func (export "handler") (param i32) (result i32)
    (block (try_table (catch_all 0) (call $throw) (drop (i32.load (local.get 0)))))
    (i32.load (local.get 0)))
  (func (export "constant") (result i32) (i32.load (i32.const 65533))))

(assert_return (invoke "covered" (i32.const 65524)) (i32.const 0))
(assert_trap (invoke "covered" (i32.const 65525)) "out of bounds memory access")
(assert_trap (invoke "further" (i32.const 65532)) "out of bounds memory access")
(assert_trap (invoke "assigned" (i32.const 0)) "out of bounds memory access")
(assert_trap (invoke "skipped" (i32.const 65533) (i32.const 1)) "out of bounds memory access")
(assert_trap (invoke "other-arm" (i32.const 65533) (i32.const 0)) "out of bounds memory access")
(assert_trap (invoke "comes-round" (i32.const 0)) "out of bounds memory access")
(assert_trap (invoke "handler" (i32.const 65533)) "out of bounds memory access")
(assert_trap (invoke "constant") "out of bounds memory access")

;; An operand runs late, but never after something that changes it or sees it.
(module
  (memory 1)
  (global $g (mut i32) (i32.const 1))
  (tag $t)
  (func $bump (result i32) (global.set $g (i32.add (global.get $g) (i32.const 1))) (global.get $g))
  (func $throw (result i32) (throw $t))
  (func $grow (result i32) (memory.grow (i32.const 1)))
  (func (export "local") (param i32) (result i32)
    (i32.sub (local.get 0) (local.tee 0 (i32.const 3))))
  (func (export "global") (result i32) (i32.sub (global.get $g) (call $bump)))
  (func (export "memory") (result i32)
    (i32.load (i32.const 0)) (i32.store (i32.const 0) (i32.const 9)))
  (func (export "overtaken") (result i32) (local i32)
    (block (try_table (catch_all 0) (call $throw) (local.set 0 (i32.const 5)) (drop)))
    (local.get 0))
  (func (export "grown") (result i32)
    (i32.store (i32.const 65536) (call $grow))
    (i32.load (i32.const 65536)))
  (func (export "first-trap")
    (i32.store (i32.const -1) (i32.div_u (i32.const 1) (i32.const 0)))))

(assert_return (invoke "local" (i32.const 10)) (i32.const 7))
(assert_return (invoke "global") (i32.const -1))
(assert_return (invoke "memory") (i32.const 0))
(assert_return (invoke "overtaken") (i32.const 0))
(assert_return (invoke "grown") (i32.const 1))
(assert_trap (invoke "first-trap") "integer divide by zero")

;; Setting the local that a loop switches on, and branching to the loop, goes straight to the case.
(module
  (memory 1)
  (func (export "sum") (param $state i32) (param $n i32) (result i32) (local $sum i32)
    (block $done
      (loop $top
        (block $finish (block $step (block $test (block $start
          (br_table $start $test $step $finish $done (local.get $state)))
          (local.set $sum (i32.const 1000))
          (local.set $state (i32.const 1)) (br $top))
          (if (i32.eqz (local.get $n)) (then (local.set $state (i32.const 3)) (br $top))))
          (local.set $sum (i32.add (local.get $sum) (local.get $n)))
          (local.set $n (i32.sub (local.get $n) (i32.const 1)))
          (local.set $state (i32.const 1)) (br $top))
        (local.set $state (i32.const -7)) (br $top)))
    (i32.add (local.get $sum) (local.get $state)))
  (func (export "walk") (param $state i32) (param $at i32)
    (loop $top
      (block $second (block $first (br_table $first $second (local.get $state)))
        (drop (i32.load (local.get $at))))
      (drop (i32.load (local.get $at)))
      (local.set $at (i32.add (local.get $at) (i32.const 4096)))
      (local.set $state (i32.const 1)) (br $top)))
  (func (export "counted") (result i32) (local $state i32) (local $turns i32)
    (block $done
      (loop $top
        (local.set $turns (i32.add (local.get $turns) (i32.const 1)))
        (block $first (br_table $first $done (local.get $state)))
        (local.set $state (i32.const 1)) (br $top)))
    (local.get $turns)))

(assert_return (invoke "sum" (i32.const 0) (i32.const 4)) (i32.const 1003))
(assert_return (invoke "sum" (i32.const 2) (i32.const 4)) (i32.const 3))
(assert_trap (invoke "walk" (i32.const 0) (i32.const 0)) "out of bounds memory access")
(assert_return (invoke "counted") (i32.const 2))

;; The optimizing tier folds an immutable global, and must not fold the same index of another module.
(module
  (import "spectest" "global_i32" (global i32))
  (func (export "get") (result i32) (global.get 0)))
(assert_return (invoke "get") (i32.const 666))
(module
  (global (mut i32) (i32.const 10))
  (func (export "set") (result i32) (global.set 0 (i32.const 1)) (global.get 0)))
(assert_return (invoke "set") (i32.const 1))

;; A vector's access relies on the check of a load that is still waiting on the operand stack.
(module
  (memory 1)
  (data (i32.const 0) "\01\00\00\00\00\00\00\00\00\00\00\00\00\00\00\00\02")
  (func (export "load") (param $at i32) (result i32)
    (i32.add (i32.load offset=16 (local.get $at)) (i32x4.extract_lane 0 (v128.load (local.get $at)))))
  (func (export "store") (param $at i32) (result i32)
    (i32.load offset=16 (local.get $at))
    (v128.store (local.get $at) (v128.const i64x2 -1 -1))))
(assert_return (invoke "load" (i32.const 0)) (i32.const 3))
(assert_trap (invoke "load" (i32.const 65520)) "out of bounds memory access")
(assert_trap (invoke "store" (i32.const 65520)) "out of bounds memory access")
(assert_return (invoke "load" (i32.const 65516)) (i32.const 0))
(assert_return (invoke "store" (i32.const 0)) (i32.const 2))
