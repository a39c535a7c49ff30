(module
  (memory 1)
  (func $floats (param i32 f32)
    (v128.store (local.get 0) (f32x4.mul (v128.load (local.get 0)) (f32x4.splat (local.get 1)))))
  (func $only_the_lane_that_is_used (param v128 v128) (result i32)
    (i32x4.extract_lane 0
      (i8x16.shuffle 28 29 30 31 0 1 2 3 0 1 2 3 0 1 2 3 (local.get 0) (i32x4.mul (local.get 0) (local.get 1)))))
  (func $no_clamp_where_nothing_overflows (param i32) (result i32)
    (i8x16.extract_lane_u 1
      (i8x16.narrow_i16x8_u
        (i16x8.avgr_u (v128.load8x8_u offset=8 (local.get 0)) (v128.load8x8_u (local.get 0)))
        (v128.const i64x2 0 0))))
  (func $shorts_stay_packed (param i32 v128)
    (v128.store (local.get 0) (i16x8.add (local.get 1) (local.get 1))))
  (func $doubles_through_a_loop (param i32 f64) (result f64) (local v128)
    (loop
      (local.set 2 (f64x2.add (local.get 2) (f64x2.splat (local.get 1))))
      (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1)))))
    (f64x2.extract_lane 1 (local.get 2))))
