;; Each kind of branch.
(module
  (global $g (mut i32) (i32.const 0))
  (func $if_else (param i32 i32) (result i32)
    (if (result i32) (i32.eq (local.get 0) (local.get 1)) (then (local.get 0)) (else (global.get $g))))
  (func $br_if_with_a_value (param f64) (result i32)
    (block (result i32) (drop (br_if 0 (i32.const 1) (f64.lt (local.get 0) (f64.const 0)))) (global.get $g)))
  (func $counted_loop (param i32) (local i32)
    (loop (br_if 0 (i32.lt_s (local.tee 1 (i32.add (local.get 1) (i32.const 1))) (local.get 0)))))
  (func $br_table (param i32) (result i32)
    (block (block (br_table 0 1 (local.get 0))) (return (i32.const 10)))
    (i32.const 20))
  (func $goto (param $case i32)
    (loop $dispatch
      (block $last
        (block $second
          (block $first (br_table $first $second $last (local.get $case)))
          (if (global.get $g) (then (local.set $case (i32.const 2)) (br $dispatch))))
        (local.set $case (i32.const 0))
        (br $dispatch))))
  (func $select (param i32 i32) (result i32)
    (select (local.get 0) (local.get 1) (i32.lt_s (local.get 0) (local.get 1))))
  (func $br_on_null (param anyref) (result i32)
    (block (drop (br_on_null 0 (local.get 0))) (return (i32.const 1)))
    (unreachable))
  (func $br_on_cast (param anyref) (result anyref)
    (block (result i31ref) (br_on_cast 0 anyref i31ref (local.get 0)) (return))))
