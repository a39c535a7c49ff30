(module
  (func (export "madd") (param v128 v128 v128) (result v128)
    (f64x2.relaxed_madd (local.get 0) (local.get 1) (local.get 2)))
  (func (export "swizzle") (param v128) (result v128)
    (i8x16.relaxed_swizzle (v128.const i8x16 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25) (local.get 0)))
  (func (export "select") (param v128) (result v128)
    (i32x4.relaxed_laneselect (v128.const i32x4 1 2 3 4) (v128.const i32x4 5 6 7 8) (local.get 0)))
  (func (export "min") (param v128 v128) (result v128) (f64x2.relaxed_min (local.get 0) (local.get 1)))
  (func (export "dot") (param v128) (result v128)
    (i32x4.relaxed_dot_i8x16_i7x16_add_s
      (local.get 0) (v128.const i8x16 1 1 1 1 2 2 2 2 0 0 0 127 1 2 3 4) (v128.const i32x4 0 0 0 1000))))

(assert_return (invoke "madd" (v128.const f64x2 2 -3) (v128.const f64x2 4 5) (v128.const f64x2 1 0.5)) (v128.const f64x2 9 -14.5))
;; Fused, the product keeps its last bit; unfused, it is rounded away.
(assert_return
  (invoke "madd" (v128.const f64x2 0x1.00000004p0 0) (v128.const f64x2 0x1.00000004p0 0) (v128.const f64x2 -0x1.00000008p0 0))
  (either (v128.const f64x2 0x1p-60 0) (v128.const f64x2 0 0)))
(assert_return
  (invoke "swizzle" (v128.const i8x16 15 0 1 1 8 7 -1 -128 0 0 0 0 0 0 0 3))
  (v128.const i8x16 25 10 11 11 18 17 0 0 10 10 10 10 10 10 10 13))
(assert_return (invoke "select" (v128.const i32x4 -1 0 0 -1)) (v128.const i32x4 1 6 7 4))
(assert_return
  (invoke "min" (v128.const f64x2 0 3) (v128.const f64x2 -0 2))
  (either (v128.const f64x2 -0 2) (v128.const f64x2 0 2)))
(assert_return (invoke "dot" (v128.const i8x16 1 2 3 4 -1 -2 -3 -4 9 9 9 -128 1 1 1 1)) (v128.const i32x4 10 -20 -16256 1010))
