;; Loops that compute on vectors, in the places where a call may move to another version of its function.
(module
  (tag $stop (param i32))
  (memory 1)
  (global $calls (mut i32) (i32.const 0))

  (func (export "every-type") (param $n i32) (param $step v128) (param $kept externref)
    (result i64 f32 f64 v128 externref i32)
    (local $long i64) (local $float f32) (local $double f64) (local $sum v128) (local $small (ref i31))
    (global.set $calls (i32.add (global.get $calls) (i32.const 1)))
    (local.set $small (ref.i31 (i32.const 7)))
    (local.set $float (f32.const -nan:0x200001))
    (loop $next
      (local.set $long (i64.add (local.get $long) (i64.const 0x1_0000_0001)))
      (local.set $double (f64.add (local.get $double) (f64.const 0.5)))
      (local.set $sum (i32x4.add (local.get $sum) (local.get $step)))
      (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    (local.get $long) (local.get $float) (local.get $double) (local.get $sum) (local.get $kept)
    (i32.add (i31.get_s (local.get $small)) (global.get $calls)))

  (func (export "nested") (result v128) (local $i i32) (local $j i32) (local $k i32) (local $sum v128)
    (loop $outer
      (local.set $j (i32.const 0))
      (local.set $sum (i32x4.add (local.get $sum) (v128.const i32x4 1 0 0 0)))
      (loop $middle
        (local.set $k (i32.const 0))
        (local.set $sum (i32x4.add (local.get $sum) (v128.const i32x4 0 1 0 0)))
        (if (i32.eqz (i32.and (local.get $j) (i32.const 1))) (then
          (loop $inner
            (local.set $sum (i32x4.add (local.get $sum) (v128.const i32x4 0 0 1 0)))
            (br_if $inner (i32.ne (local.tee $k (i32.add (local.get $k) (i32.const 1))) (i32.const 5))))))
        (br_if $middle (i32.ne (local.tee $j (i32.add (local.get $j) (i32.const 1))) (i32.const 4))))
      (br_if $outer (i32.ne (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 3))))
    (local.get $sum))

  (func (export "over-operands") (param $n i32) (result v128) (local $sum v128)
    (i32x4.splat (local.get $n))
    (loop $next
      (local.set $sum (i32x4.add (local.get $sum) (v128.const i32x4 1 2 3 4)))
      (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    (i32x4.mul (local.get $sum)))

  (func $stopAt (param $n i32) (param $at i32)
    (if (i32.eq (local.get $n) (local.get $at)) (then (throw $stop (local.get $n)))))
  (func (export "caught") (result i32 v128) (local $n i32) (local $sum v128)
    (block $stopped (result i32)
      (try_table (catch $stop $stopped)
        (loop $next
          (local.set $sum (i32x4.add (local.get $sum) (v128.const i32x4 1 2 3 4)))
          (call $stopAt (local.tee $n (i32.add (local.get $n) (i32.const 1))) (i32.const 5))
          (br $next)))
      (unreachable))
    (local.get $sum))

  (func (export "rethrown") (local $n i32)
    try
      (throw $stop (i32.const 1))
    catch_all
      (loop $next
        (local.set $n (i32x4.extract_lane 3 (i32x4.add (i32x4.splat (local.get $n)) (v128.const i32x4 1 1 1 1))))
        (br_if $next (i32.ne (local.get $n) (i32.const 5))))
      rethrow 0
    end)

  (func $again (export "restarted") (param $times i32) (param $sum v128) (result v128) (local $n i32)
    (loop $next
      (local.set $sum (i32x4.add (local.get $sum) (i32x4.splat (local.get $times))))
      (br_if $next (i32.ne (local.tee $n (i32.add (local.get $n) (i32.const 1))) (i32.const 3))))
    (if (local.get $times) (then (return_call $again (i32.sub (local.get $times) (i32.const 1)) (local.get $sum))))
    (local.get $sum))

  (func (export "off-the-end") (local $at i32)
    (loop $next
      (v128.store (local.get $at) (i8x16.neg (v128.load (local.get $at))))
      (local.set $at (i32.add (local.get $at) (i32.const 4096)))
      (br $next))))

(assert_return (invoke "every-type" (i32.const 4) (v128.const i32x4 1 2 3 -4) (ref.extern 9))
  (i64.const 0x4_0000_0004) (f32.const -nan:0x200001) (f64.const 2) (v128.const i32x4 4 8 12 -16) (ref.extern 9)
  (i32.const 8))
(assert_return (invoke "nested") (v128.const i32x4 3 12 30 0))
(assert_return (invoke "over-operands" (i32.const 3)) (v128.const i32x4 9 18 27 36))
(assert_return (invoke "caught") (i32.const 5) (v128.const i32x4 5 10 15 20))
(assert_exception (invoke "rethrown"))
(assert_return (invoke "restarted" (i32.const 2) (v128.const i32x4 0 1 2 3)) (v128.const i32x4 9 10 11 12))
(assert_trap (invoke "off-the-end") "out of bounds memory access")
