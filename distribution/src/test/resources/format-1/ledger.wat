;; The module of ledger.jar. Its stored code has a class of every kind: functions, signatures, a struct and constants.
(module $ledger
  (type $entry (struct (field $amount i64) (field $before (ref null $entry))))
  (type $step (func (param i64) (result i64)))
  (import "env" "puts" (func $puts (param i32) (result i32)))
  (memory (export "memory") 1)
  (data (i32.const 16) "stored in format 1\00")
  (table funcref (elem $double))
  (global $last (mut (ref null $entry)) (ref.null $entry))
  (@custom "note" "kept")

  (func $double (type $step) (i64.shl (local.get 0) (i64.const 1)))

  (func $total (param $at (ref null $entry)) (param $sum i64) (result i64)
    (if (ref.is_null (local.get $at))
      (then (return_call_indirect (type $step) (local.get $sum) (i32.const 0))))
    (return_call $total
      (struct.get $entry $before (local.get $at))
      (i64.add (local.get $sum) (struct.get $entry $amount (local.get $at)))))

  ;; Gives twice the sum of all the amounts so far.
  (func $add (export "add") (param $amount i64) (result i64)
    (global.set $last (struct.new $entry (local.get $amount) (global.get $last)))
    (call $total (global.get $last) (i64.const 0)))

  (func (export "main") (result i32)
    (drop (call $puts (i32.const 16)))
    (drop (call $add (i64.extend_i32_u (i32.load8_u (i32.const 33)))))
    (i32.wrap_i64 (call $add (i64.const 1)))))
