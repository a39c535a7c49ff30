(module
  (func (export "add") (param i64 i64 i64 i64) (result i64 i64)
    (i64.add128 (local.get 0) (local.get 1) (local.get 2) (local.get 3)))
  (func (export "sub") (param i64 i64 i64 i64) (result i64 i64)
    (i64.sub128 (local.get 0) (local.get 1) (local.get 2) (local.get 3)))
  (func (export "mul") (param i64 i64) (result i64 i64 i64 i64)
    (i64.mul_wide_s (local.get 0) (local.get 1)) (i64.mul_wide_u (local.get 0) (local.get 1)))
  (func (export "square-plus") (param i64 i64) (result i64 i64)
    (i64.add128 (i64.mul_wide_u (local.get 0) (local.get 0)) (local.get 1) (i64.const 0))))

(assert_return (invoke "add" (i64.const -1) (i64.const 2) (i64.const 1) (i64.const 3)) (i64.const 0) (i64.const 6))
(assert_return (invoke "sub" (i64.const 0) (i64.const 0) (i64.const 1) (i64.const 0)) (i64.const -1) (i64.const -1))
(assert_return (invoke "mul" (i64.const -1) (i64.const 2)) (i64.const -2) (i64.const -1) (i64.const -2) (i64.const 1))
(assert_return (invoke "square-plus" (i64.const -1) (i64.const -1)) (i64.const 0) (i64.const -1))
