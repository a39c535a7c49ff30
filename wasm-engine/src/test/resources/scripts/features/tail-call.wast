;; Every chain here is far longer than a stack could hold.

(module $ping
  (type $step (func (param i32 i64) (result i64)))
  (table (export "table") 1 funcref)
  (func $sum (export "sum") (type $step)
    (if (i32.eqz (local.get 0)) (then (return (local.get 1))))
    (return_call $sum (i32.sub (local.get 0) (i32.const 1)) (i64.add (local.get 1) (i64.extend_i32_u (local.get 0)))))

  ;; A call of itself still starts with fresh locals.
  (func $fresh (export "fresh") (param i32) (result i32) (local $dirty i32)
    (if (i32.eqz (local.get 0)) (then (return (local.get $dirty))))
    (local.set $dirty (i32.const 99))
    (return_call $fresh (i32.sub (local.get 0) (i32.const 1))))

  (func $narrow (export "narrow") (param i32) (result i32 f64)
    (if (i32.eqz (local.get 0)) (then (return (i32.const 0) (f64.const 0))))
    (return_call $wide (f64.const 1.5) (local.get 0) (i64.const 1) (v128.const i64x2 0 0)))
  (func $wide (param f64 i32 i64 v128) (result i32 f64)
    (if (i32.eq (local.get 1) (i32.const 1)) (then (return (i32.const 1) (local.get 0))))
    (return_call $narrow (i32.sub (local.get 1) (i32.wrap_i64 (local.get 2)))))

  (func (export "ping") (type $step)
    (if (i32.eqz (local.get 0)) (then (return (local.get 1))))
    (return_call_indirect (type $step) (local.get 0) (i64.add (local.get 1) (i64.const 1)) (i32.const 0))))
(register "ping")

(assert_return (invoke "sum" (i32.const 500000) (i64.const 0)) (i64.const 125000250000))
(assert_return (invoke "fresh" (i32.const 3)) (i32.const 0))
(assert_return (invoke "narrow" (i32.const 300000)) (i32.const 1) (f64.const 1.5))
(assert_trap (invoke "ping" (i32.const 1) (i64.const 0)) "uninitialized element")

(module
  (import "ping" "table" (table 1 funcref))
  (import "ping" "ping" (func $ping (param i32 i64) (result i64)))
  (import "spectest" "print" (func $host))
  (elem (i32.const 0) $pong)
  (func $pong (param i32 i64) (result i64)
    (return_call $ping (i32.sub (local.get 0) (i32.const 1)) (i64.add (local.get 1) (i64.const 2))))
  (func (export "plain-caller") (result i64) (i64.add (call $ping (i32.const 300000) (i64.const 0)) (i64.const 5)))
  (func (export "to-host") (return_call $host) (unreachable)))

(assert_return (invoke $ping "ping" (i32.const 300000) (i64.const 0)) (i64.const 900000))
(assert_return (invoke "plain-caller") (i64.const 900005))
(assert_return (invoke "to-host"))
(assert_invalid (module (func $f (result i64) (unreachable)) (func (result i32) (return_call $f))) "type mismatch")
