(module
  (func (export "i32") (param i32) (result i32 i32) (i32.extend8_s (local.get 0)) (i32.extend16_s (local.get 0)))
  (func (export "i64") (param i64) (result i64 i64 i64)
    (i64.extend8_s (local.get 0)) (i64.extend16_s (local.get 0)) (i64.extend32_s (local.get 0))))

(assert_return (invoke "i32" (i32.const 0x12345680)) (i32.const -128) (i32.const 0x5680))
(assert_return (invoke "i32" (i32.const 0x1234ff7f)) (i32.const 127) (i32.const -129))
(assert_return (invoke "i64" (i64.const 0x1_8000_7f80)) (i64.const -128) (i64.const 0x7f80) (i64.const -0x7fff8080))
