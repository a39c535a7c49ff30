;; Functions that go into another's graph.
(module
  (memory 1)
  (func $field (param i32) (result i32) (i32.load offset=4 (local.get 0)))
  (func $shares_a_check_with_its_leaf (param i32) (result i32)
    (i32.add (call $field (local.get 0)) (i32.load (local.get 0))))
  (func $even (param i32) (result i32)
    (if (result i32) (local.get 0) (then (return_call $odd (i32.sub (local.get 0) (i32.const 1)))) (else (i32.const 1))))
  (func $odd (param i32) (result i32)
    (if (result i32) (local.get 0) (then (return_call $even (i32.sub (local.get 0) (i32.const 1)))) (else (i32.const 0)))))
