(module
  (global $base (import "spectest" "global_i32") i32)
  (global $next i32 (i32.add (global.get $base) (i32.const 4)))
  (global (export "wrapped") i64 (i64.sub (i64.mul (i64.const 0x4000000000000000) (i64.const 4)) (i64.const 1)))
  (memory 1)
  (data (i32.mul (global.get $next) (i32.const 2)) "\2a")
  (table 8 funcref)
  (elem (i32.sub (global.get $next) (global.get $base)) $read)
  (func $read (result i32) (i32.load8_u (i32.const 1340)))
  (func (export "run") (result i32) (call_indirect (result i32) (i32.const 4))))

(assert_return (get "wrapped") (i64.const -1))
(assert_return (invoke "run") (i32.const 42))
(assert_invalid (module (global i32 (i32.div_u (i32.const 4) (i32.const 2)))) "constant expression required")
