;; What the compiler knows from one instruction to the next must not be trusted on the way to a handler.

;; A handler takes only the calls in its own body, whatever comes just before or after.
(module
  (tag $e)
  (table funcref (elem $throws))
  (func $throws (throw $e))
  (func $returns)
  (func $throws-number (result i32) (throw $e))

  (func (export "before") (result i32)
    (call $throws)
    (block $caught (try_table (catch_all $caught) (call $returns)))
    (i32.const 1))

  (func (export "indirect before a legacy try") (result i32)
    (call_indirect (i32.const 0))
    try (call $returns) catch $e end
    (i32.const 1))

  (func (export "an operand below") (result i32)
    (call $throws-number)
    (block $caught (try_table (catch_all $caught) (call $returns))))

  (func (export "a parameter") (result i32)
    (block $caught
      (call $throws-number)
      (try_table (param i32) (catch_all $caught) (drop) (call $returns)))
    (i32.const 1))

  (func (export "after a try that makes no calls") (result i32)
    (block $caught
      (try_table (catch_all $caught))
      (call $throws)
      (try_table (catch_all $caught) (call $returns)))
    (i32.const 1))

  (func (export "in a catch arm") (result i32)
    try (throw $e) catch_all
      (call $throws)
      try (call $returns) catch_all end
    end
    (i32.const 1))

  (func (export "a tail call") (result i32)
    (block $caught (try_table (catch_all $caught) (call $returns) (return_call $throws-number)))
    (i32.const 1))

  (func (export "after a tail call that is not taken") (param i32) (result i32)
    (block $caught
      (try_table (catch_all $caught)
        (if (local.get 0) (then (return_call $throws-number)))
        (call $throws)))
    (i32.const 1)))

(assert_exception (invoke "before"))
(assert_exception (invoke "indirect before a legacy try"))
(assert_exception (invoke "an operand below"))
(assert_exception (invoke "a parameter"))
(assert_exception (invoke "after a try that makes no calls"))
(assert_exception (invoke "in a catch arm"))
(assert_exception (invoke "a tail call"))
(assert_return (invoke "after a tail call that is not taken" (i32.const 0)) (i32.const 1))

;; A catch clause that names a loop around a br_table goes to the case that the local really selects.
(module
  (tag $e)
  (global $left (mut i32) (i32.const 0))
  (func $throws-while-any-left (result i32)
    (if (global.get $left)
      (then (global.set $left (i32.sub (global.get $left) (i32.const 1))) (throw $e)))
    (i32.const 0))

  (func (export "after local.set") (result i32) (local $case i32) (local $trail i32)
    (global.set $left (i32.const 2))
    (loop $dispatch
      (block $last
        (block $skipped
          (block $first (br_table $first $skipped $last (local.get $case)))
          (local.set $trail (i32.add (local.get $trail) (i32.const 1)))
          (try_table (catch $e $dispatch) (drop (call $throws-while-any-left)) (local.set $case (i32.const 2)))
          (br $dispatch))
        (unreachable)))
    (local.get $trail))

  (func (export "after local.tee") (result i32) (local $case i32) (local $trail i32)
    (global.set $left (i32.const 1))
    (loop $dispatch
      (block $last
        (block $first (br_table $first $last (local.get $case)))
        (local.set $trail (i32.add (local.get $trail) (i32.const 1)))
        (drop (try_table (result i32) (catch_all $dispatch)
          (drop (call $throws-while-any-left))
          (local.tee $case (i32.const 1))))
        (br $dispatch)))
    (local.get $trail))

  ;; A tail call of the function itself sets the parameters, as local.set does.
  (func $again (export "after a tail call") (param $case i32) (result i32)
    (loop $dispatch
      (block $last
        (block $first (br_table $first $last (local.get $case)))
        (global.set $rounds (i32.add (global.get $rounds) (i32.const 1)))
        (global.set $left (i32.lt_u (global.get $rounds) (i32.const 3)))
        (try_table (catch_all $dispatch) (drop (call $throws-while-any-left)) (return_call $again (i32.const 1)))))
    (global.get $rounds))
  (global $rounds (mut i32) (i32.const 0)))

(assert_return (invoke "after local.set") (i32.const 3))
(assert_return (invoke "after local.tee") (i32.const 2))
(assert_return (invoke "after a tail call" (i32.const 0)) (i32.const 3))

;; A branch out of a try moves its values over operands that the handler still needs.
(module
  (tag $e)
  (func $throws (result i32) (throw $e))

  (func (export "try_table") (param i32) (result i32 i32)
    (block $out (result i32 i32)
      (i32.mul (local.get 0) (i32.const 2))
      (block $caught (try_table (catch_all $caught) (br $out (i32.const 5) (call $throws))))
      (i32.const 6)))

  (func (export "legacy") (param i32) (result i32 i32)
    (block $out (result i32 i32)
      (i32.mul (local.get 0) (i32.const 2))
      try (result i32) (br $out (local.get 0) (call $throws)) catch_all (i32.const 6) end)))

(assert_return (invoke "try_table" (i32.const 21)) (i32.const 42) (i32.const 6))
(assert_return (invoke "legacy" (i32.const 21)) (i32.const 42) (i32.const 6))

;; A bounds check in a try's body has not run where a call before it throws.
(module
  (tag $e)
  (memory 1)
  (func $throws (throw $e))

  (func (export "after the label") (param $at i32) (result i32)
    (block $caught (try_table (catch_all $caught) (call $throws) (drop (i64.load (local.get $at)))))
    (i32.load (local.get $at)))

  (func (export "in a catch arm") (param $at i32) (result i32)
    try (result i32) (call $throws) (i32.load offset=8 (local.get $at)) catch_all (i32.load (local.get $at)) end)

  (func (export "assigned in the body") (param $at i32) (result i32) (local $pointer i32)
    (drop (i64.load (local.get $pointer)))
    try (local.set $pointer (local.get $at)) (call $throws) (local.set $pointer (i32.const 0)) catch_all end
    (i32.load (local.get $pointer))))

(assert_trap (invoke "after the label" (i32.const 65536)) "out of bounds memory access")
(assert_trap (invoke "in a catch arm" (i32.const 65536)) "out of bounds memory access")
(assert_trap (invoke "assigned in the body" (i32.const 65536)) "out of bounds memory access")
