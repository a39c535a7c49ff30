(module
  (func (export "f32") (param f32) (result i32 i32)
    (i32.trunc_sat_f32_s (local.get 0)) (i32.trunc_sat_f32_u (local.get 0)))
  (func (export "f64") (param f64) (result i64 i64)
    (i64.trunc_sat_f64_s (local.get 0)) (i64.trunc_sat_f64_u (local.get 0))))

(assert_return (invoke "f32" (f32.const -7.9)) (i32.const -7) (i32.const 0))
(assert_return (invoke "f32" (f32.const 0x1.8p31)) (i32.const 0x7fffffff) (i32.const 0xc0000000))
(assert_return (invoke "f32" (f32.const -nan)) (i32.const 0) (i32.const 0))
(assert_return (invoke "f64" (f64.const 0x1.8p63)) (i64.const 0x7fffffffffffffff) (i64.const 0xc000000000000000))
(assert_return (invoke "f64" (f64.const inf)) (i64.const 0x7fffffffffffffff) (i64.const -1))
(assert_return (invoke "f64" (f64.const -inf)) (i64.const 0x8000000000000000) (i64.const 0))
