;; The forms that keep clear of C2's bugs.
(module
  (func $masked (param i32) (result i32) (i32.and (i32.add (local.get 0) (i32.const 1)) (i32.const 0x7fff)))
  (func $other_mask (param i32) (result i32) (i32.and (i32.add (local.get 0) (i32.const 1)) (i32.const 0xfff)))
  (func $narrowed (param i32) (result i32) (i32.extend16_s (i32.add (local.get 0) (i32.const 1))))
  (func $greater (param i32 i32) (if (i32.gt_s (local.get 0) (local.get 1)) (then (unreachable))))
  (func $unsigned (param i32 i32) (if (i32.lt_u (local.get 0) (local.get 1)) (then (unreachable))))
  (func $unsigned_wide (param i64 i64) (if (i64.lt_u (local.get 0) (local.get 1)) (then (unreachable))))
  (func $predicate (param i32) (result i32) (i32.lt_s (local.get 0) (i32.const 10)))
  (func $product (param i64 i64) (result i64) (i64.mul (local.get 0) (local.get 1))))
