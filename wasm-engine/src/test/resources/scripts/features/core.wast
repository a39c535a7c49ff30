;; Control flow, numbers, memory, tables and globals of WebAssembly 1.0.

(module
  (memory 1 3)
  (data (i32.const 8) "\01\02\03\04\05\06\07\80")
  (global $calls (mut i32) (i32.const 0))
  (type $binary (func (param i32 i32) (result i32)))
  (table 4 funcref)
  (elem (i32.const 0) $gcd $sub $collatz)

  (func $gcd (export "gcd") (type $binary)
    (global.set $calls (i32.add (global.get $calls) (i32.const 1)))
    (if (result i32) (local.get 1)
      (then (call $gcd (local.get 1) (i32.rem_u (local.get 0) (local.get 1))))
      (else (local.get 0))))
  (func $sub (type $binary) (i32.sub (local.get 0) (local.get 1)))
  (func (export "calls") (result i32) (global.get $calls))

  (func $collatz (export "collatz") (param $n i64) (result i32) (local $steps i32)
    (block $done
      (loop $next
        (br_if $done (i64.eq (local.get $n) (i64.const 1)))
        (local.set $n
          (select
            (i64.add (i64.mul (local.get $n) (i64.const 3)) (i64.const 1))
            (i64.shr_u (local.get $n) (i64.const 1))
            (i32.wrap_i64 (i64.and (local.get $n) (i64.const 1)))))
        (local.set $steps (i32.add (local.get $steps) (i32.const 1)))
        (br $next)))
    (local.get $steps))

  ;; The 1000 stays on the stack across every branch.
  (func (export "switch") (param i32) (result i32)
    (i32.add (i32.const 1000)
      (block $out (result i32)
        (i32.add (i32.const 20)
          (block $b (result i32)
            (i32.add (i32.const 300)
              (block $a (result i32) (br_table $a $b $out (i32.const 1) (local.get 0)))))))))

  ;; An operand keeps the value that its local had when it was pushed.
  (func (export "stale") (param i32) (result i32)
    (local.get 0)
    (if (local.get 0) (then (local.set 0 (i32.const 100))))
    (i32.sub (local.get 0)))

  (func (export "indirect") (param i32) (result i32)
    (call_indirect (type $binary) (i32.const 18) (i32.const 12) (local.get 0)))
  (func (export "load") (param i32) (result i64) (i64.load offset=4 (local.get 0)))
  (func (export "load8_s") (param i32) (result i32) (i32.load8_s (local.get 0)))
  (func (export "grow") (param i32) (result i32) (memory.grow (local.get 0)))
  (func (export "div_s") (param i32 i32) (result i32) (i32.div_s (local.get 0) (local.get 1)))
  (func (export "trunc") (param f64) (result i32) (i32.trunc_f64_u (local.get 0)))
  (func (export "min") (param f32 f32) (result f32) (f32.min (local.get 0) (local.get 1)))
  (func (export "neg") (param f64) (result f64) (f64.neg (local.get 0)))
  (func $forever (export "forever") (call $forever)))

(assert_return (invoke "gcd" (i32.const 1071) (i32.const 462)) (i32.const 21))
(assert_return (invoke "calls") (i32.const 4))
(assert_return (invoke "collatz" (i64.const 27)) (i32.const 111))
(assert_return (invoke "switch" (i32.const 0)) (i32.const 1321))
(assert_return (invoke "switch" (i32.const 1)) (i32.const 1021))
(assert_return (invoke "switch" (i32.const -1)) (i32.const 1001))
(assert_return (invoke "stale" (i32.const 7)) (i32.const -93))
(assert_return (invoke "indirect" (i32.const 1)) (i32.const 6))
(assert_trap (invoke "indirect" (i32.const 2)) "indirect call type mismatch")
(assert_trap (invoke "indirect" (i32.const 3)) "uninitialized element")
(assert_trap (invoke "indirect" (i32.const -1)) "undefined element")
(assert_return (invoke "load" (i32.const 4)) (i64.const 0x8007060504030201))
(assert_return (invoke "load8_s" (i32.const 15)) (i32.const -128))
(assert_return (invoke "load" (i32.const 65524)) (i64.const 0))
(assert_trap (invoke "load" (i32.const 65525)) "out of bounds memory access")
(assert_trap (invoke "load" (i32.const -4)) "out of bounds memory access")
(assert_return (invoke "grow" (i32.const 1)) (i32.const 1))
(assert_return (invoke "load" (i32.const 65525)) (i64.const 0))
(assert_return (invoke "grow" (i32.const 2)) (i32.const -1))
(assert_trap (invoke "div_s" (i32.const 1) (i32.const 0)) "integer divide by zero")
(assert_trap (invoke "div_s" (i32.const 0x80000000) (i32.const -1)) "integer overflow")
(assert_return (invoke "trunc" (f64.const 4294967295.9)) (i32.const -1))
(assert_trap (invoke "trunc" (f64.const nan)) "invalid conversion to integer")
(assert_return (invoke "min" (f32.const 0) (f32.const -0)) (f32.const -0))
(assert_return (invoke "min" (f32.const nan:0x1) (f32.const 1)) (f32.const nan:arithmetic))
(assert_return (invoke "neg" (f64.const nan:0x123)) (f64.const -nan:0x123))
(assert_exhaustion (invoke "forever") "call stack exhausted")

;; A link error comes before any segment is written; a trap keeps those before it.
(module $host (memory (export "memory") 1) (func (export "first") (result i32) (i32.load8_u (i32.const 0))))
(register "host")
(assert_unlinkable
  (module (import "host" "memory" (memory 1)) (import "host" "first" (func)) (data (i32.const 0) "a"))
  "incompatible import type")
(assert_return (invoke $host "first") (i32.const 0))
(assert_trap
  (module (import "host" "memory" (memory 1)) (data (i32.const 0) "b") (data (i32.const 65536) "c"))
  "out of bounds memory access")
(assert_return (invoke $host "first") (i32.const 98))
