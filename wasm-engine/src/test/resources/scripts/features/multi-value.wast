(module
  (func $reverse (export "reverse") (param i32 i64 f32 f64 externref) (result externref f64 f32 i64 i32)
    (local.get 4) (local.get 3) (local.get 2) (local.get 1) (local.get 0))
  (func $divide (param i32 i32) (result i32 i32)
    (i32.div_u (local.get 0) (local.get 1)) (i32.rem_u (local.get 0) (local.get 1)))

  ;; The second call must not disturb the results of the first.
  (func (export "twice") (result i32 i32 i32 i32)
    (call $divide (i32.const 17) (i32.const 5)) (call $divide (i32.const 47) (i32.const 10)))

  ;; The loop's parameters change places on every round.
  (func (export "fibonacci") (param $n i32) (result i64) (local $a i64) (local $b i64)
    (i64.const 0) (i64.const 1)
    (loop $next (param i64 i64) (result i64 i64)
      (local.set $b) (local.set $a)
      (local.get $b) (i64.add (local.get $a) (local.get $b))
      (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    (drop))

  (func (export "if-without-else") (param i32) (result i32 f64)
    (i32.const 5) (f64.const 2)
    (if (param i32 f64) (result i32 f64) (local.get 0) (then (f64.neg)))))

(assert_return
  (invoke "reverse" (i32.const 1) (i64.const 2) (f32.const nan:0x3) (f64.const 4) (ref.extern 5))
  (ref.extern 5) (f64.const 4) (f32.const nan:0x3) (i64.const 2) (i32.const 1))
(assert_return (invoke "twice") (i32.const 3) (i32.const 2) (i32.const 4) (i32.const 7))
(assert_return (invoke "fibonacci" (i32.const 90)) (i64.const 2880067194370816120))
(assert_return (invoke "if-without-else" (i32.const 0)) (i32.const 5) (f64.const 2))
(assert_return (invoke "if-without-else" (i32.const 1)) (i32.const 5) (f64.const -2))
(assert_invalid (module (func (result i32 i64) (i64.const 0) (i32.const 0))) "type mismatch")
