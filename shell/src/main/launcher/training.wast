;; The launcher runs this once to fill the AOT cache of the commands that run no JavaScript.
(module
  (type $unary (func (param i32) (result i32)))
  (import "spectest" "print_i32" (func $print (param i32)))
  (memory (export "memory") 1)
  (table 1 funcref)
  (global $scale (mut f64) (f64.const 0x1.8p1))
  (elem (i32.const 0) $square)
  (data (i32.const 0) "text\00")
  (func $square (type $unary) (i32.mul (local.get 0) (local.get 0)))
  (func (export "sum") (param $n i32) (result i64) (local $total i64)
    (block $done
      (loop $next
        (i32.store (i32.const 8) (call_indirect (type $unary) (local.get $n) (i32.const 0)))
        (local.set $total (i64.add (local.get $total) (i64.load32_u (i32.const 8))))
        (br_table $done $next (local.tee $n (i32.sub (local.get $n) (i32.const 1))))))
    (global.set $scale (f64.sqrt (global.get $scale)))
    (local.get $total))
  (func (export "trap") unreachable))
(assert_return (invoke "sum" (i32.const 3)) (i64.const 14))
(assert_trap (invoke "trap") "unreachable")
(assert_invalid (module (func (result i32))) "type mismatch")
