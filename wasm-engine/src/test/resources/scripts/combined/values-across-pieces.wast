;; With splitting forced, each statement here is a method of its own. Values of every type must cross between them: in
;; locals, on the stack, as the operands of branches, and into handlers.

(module
  (type $box (struct (field (mut v128))))
  (type $thunk (func (result i32)))
  (tag $carry (param v128 (ref $box) externref f32))
  (elem declare func $nine)
  (func $nine (type $thunk) (i32.const 9))

  (func (export "locals") (param $n i32) (param $host externref) (result v128 externref i32 f32 f64 i64)
    (local $v v128) (local $box (ref $box)) (local $f (ref null $thunk)) (local $other externref)
    (local $single f32) (local $double f64) (local $long i64)
    (local.set $box (struct.new $box (v128.const i64x2 1 0x1_0000_0000)))
    (local.set $single (f32.const -nan:0x7))
    (loop $next
      (block $odd
        (br_if $odd (i32.and (local.get $n) (i32.const 1)))
        (local.set $v (i64x2.add (local.get $v) (struct.get $box 0 (local.get $box))))
        (local.set $f (ref.func $nine))
        (local.set $other (local.get $host)))
      (local.set $double (f64.add (local.get $double) (f64.const 0.5)))
      (local.set $long (i64.add (local.get $long) (i64.const 0x1_0000_0001)))
      (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    (local.get $v) (local.get $other) (call_ref $thunk (local.get $f))
    (local.get $single) (local.get $double) (local.get $long))

  (func (export "branches") (param $way i32) (param $host externref) (result v128 v128 externref anyref)
    (v128.const i32x4 9 9 9 9)
    (block $outer (result v128 externref anyref)
      (block $inner (result v128 externref anyref)
        (i64.const 123)
        (v128.const i32x4 1 2 3 4) (local.get $host) (ref.i31 (i32.const 5))
        (if (i32.eq (local.get $way) (i32.const 2))
          (then (return (v128.const i64x2 0 0) (v128.const i64x2 -1 -1) (ref.null extern) (ref.null any))))
        (br_table $inner $outer (local.get $way)))
      (drop) (drop)
      (i32x4.neg) (ref.null extern) (struct.new_default $box)))

  (func (export "handler") (param $host externref) (result v128 v128 externref f32 v128) (local $mark v128) (local $e externref) (local $x f32)
    (block $caught (result v128 (ref $box) externref f32)
      (try_table (catch $carry $caught)
        (loop
          (local.set $mark (v128.const i32x4 1 1 1 1))
          (block
            (local.set $mark (i32x4.shl (local.get $mark) (i32.const 4)))
            (throw $carry (v128.const i64x2 1 2) (struct.new $box (v128.const i64x2 3 4)) (local.get $host) (f32.const nan:0x9)))
          (local.set $mark (v128.const i64x2 0 0))))
      (unreachable))
    (local.set $x) (local.set $e)
    (struct.get $box 0) (local.get $e) (local.get $x) (local.get $mark)))

(assert_return (invoke "locals" (i32.const 6) (ref.extern 1))
  (v128.const i64x2 3 0x3_0000_0000) (ref.extern 1) (i32.const 9) (f32.const -nan:0x7) (f64.const 3) (i64.const 0x6_0000_0006))
(assert_trap (invoke "locals" (i32.const 1) (ref.extern 1)) "null function")
(assert_return (invoke "branches" (i32.const 0) (ref.extern 2))
  (v128.const i32x4 9 9 9 9) (v128.const i32x4 -1 -2 -3 -4) (ref.null extern) (ref.struct))
(assert_return (invoke "branches" (i32.const 1) (ref.extern 2))
  (v128.const i32x4 9 9 9 9) (v128.const i32x4 1 2 3 4) (ref.extern 2) (ref.i31))
(assert_return (invoke "branches" (i32.const 2) (ref.extern 2))
  (v128.const i64x2 0 0) (v128.const i64x2 -1 -1) (ref.null extern) (ref.null any))
(assert_return (invoke "handler" (ref.extern 3))
  (v128.const i64x2 1 2) (v128.const i64x2 3 4) (ref.extern 3) (f32.const nan:0x9) (v128.const i32x4 16 16 16 16))
