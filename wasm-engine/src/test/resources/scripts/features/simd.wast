(module
  (memory 1)
  (data (i32.const 0) "\01\02\03\04\05\06\07\08\f9\fa\fb\fc\fd\fe\ff\00")
  (global $last (export "last") (mut v128) (v128.const i64x2 0 0))
  (func (export "saturate") (param v128 v128) (result v128) (i16x8.add_sat_s (local.get 0) (local.get 1)))
  (func (export "reverse") (result v128)
    (i8x16.shuffle 15 14 13 12 11 10 9 8 23 22 21 20 19 18 17 16 (v128.load (i32.const 0)) (v128.load (i32.const 0))))
  (func (export "widen") (param i32) (result v128) (v128.load8x8_s (local.get 0)))
  (func (export "mask") (result i32) (i8x16.bitmask (v128.load (i32.const 0))))
  (func (export "divide") (param v128 v128) (result v128) (f32x4.div (local.get 0) (local.get 1)))
  (func (export "store") (param i32) (v128.store (local.get 0) (v128.const i64x2 -1 -1)))
  (func (export "lane") (param i32) (result v128) (v128.load16_lane 5 (local.get 0) (v128.const i64x2 0 0)))
  (func (export "sum") (param $n i32) (result i32) (local $sums v128)
    (loop $next
      (local.set $sums
        (i32x4.add (local.get $sums) (i32x4.mul (i32x4.splat (local.get $n)) (v128.const i32x4 1 2 3 -1))))
      (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    (global.set $last (local.get $sums))
    (i32x4.extract_lane 2 (local.get $sums))))

(assert_return
  (invoke "saturate" (v128.const i16x8 32767 -32768 1 -1 100 0 30000 -30000) (v128.const i16x8 1 -1 1 1 -200 0 30000 -30000))
  (v128.const i16x8 32767 -32768 2 0 -100 0 32767 -32768))
(assert_return (invoke "reverse") (v128.const i8x16 0 -1 -2 -3 -4 -5 -6 -7 8 7 6 5 4 3 2 1))
(assert_return (invoke "widen" (i32.const 4)) (v128.const i16x8 5 6 7 8 -7 -6 -5 -4))
(assert_return (invoke "mask") (i32.const 0x7f00))
(assert_return
  (invoke "divide" (v128.const f32x4 1 0 -1 nan:0x5) (v128.const f32x4 4 0 0 1))
  (v128.const f32x4 0.25 nan:canonical -inf nan:arithmetic))
(assert_return (invoke "lane" (i32.const 1)) (v128.const i16x8 0 0 0 0 0 0x0302 0 0))
(assert_return (invoke "sum" (i32.const 100)) (i32.const 15150))
(assert_return (get "last") (v128.const i32x4 5050 10100 15150 -5050))

;; A store whose second half does not fit writes neither half.
(assert_trap (invoke "store" (i32.const 65528)) "out of bounds memory access")
(assert_return (invoke "widen" (i32.const 65528)) (v128.const i64x2 0 0))
(assert_invalid (module (func (drop (i64x2.extract_lane 2 (v128.const i64x2 0 0))))) "invalid lane index")
