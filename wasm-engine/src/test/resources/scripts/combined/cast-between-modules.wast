;; Types are the same where their recursion groups have the same form, whichever module defines them.

(module
  (rec
    (type $node (sub (struct (field i32) (field (ref null $children)))))
    (type $children (array (ref null $node))))
  (type $leaf (sub $node (struct (field i32) (field (ref null $children)) (field (mut i64)))))
  (type $visit (sub (func (param (ref $leaf)) (result anyref))))
  (type $visit-any (sub $visit (func (param (ref $node)) (result structref))))
  (elem declare func $identity)
  (func $identity (type $visit-any) (local.get 0))
  (func (export "visitor") (result funcref) (ref.func $identity))
  (func (export "tree") (result anyref)
    (struct.new $node (i32.const 1)
      (array.new_fixed $children 1 (struct.new $leaf (i32.const 2) (ref.null none) (i64.const 30)))))
  (func (export "weight") (param anyref) (result i64) (struct.get $leaf 2 (ref.cast (ref $leaf) (local.get 0)))))
(register "maker")

(module
  (type $unrelated (struct (field f32)))
  (rec
    (type $node (sub (struct (field i32) (field (ref null $children)))))
    (type $children (array (ref null $node))))
  (rec
    (type $swapped-children (array (ref null $swapped)))
    (type $swapped (sub (struct (field i32) (field (ref null $swapped-children))))))
  (type $leaf (sub $node (struct (field i32) (field (ref null $children)) (field (mut i64)))))
  (type $final-leaf (sub final $node (struct (field i32) (field (ref null $children)) (field (mut i64)))))
  (type $visit (sub (func (param (ref $leaf)) (result anyref))))
  (type $final-visit (func (param (ref $leaf)) (result anyref)))
  (import "maker" "tree" (func $tree (result anyref)))
  (import "maker" "visitor" (func $visitor (result funcref)))
  (import "maker" "weight" (func $weight (param anyref) (result i64)))
  (table 1 funcref)

  (func $child (result (ref null $node))
    (array.get $children (struct.get $node 1 (ref.cast (ref $node) (call $tree))) (i32.const 0)))
  (func (export "tests") (result i32 i32 i32 i32 i32 i32 i32)
    (ref.test (ref $node) (call $tree)) (ref.test (ref $swapped) (call $tree)) (ref.test (ref $leaf) (call $tree))
    (ref.test (ref $leaf) (call $child)) (ref.test (ref $final-leaf) (call $child))
    (ref.test (ref $visit) (call $visitor)) (ref.test (ref $final-visit) (call $visitor)))
  (func (export "change") (result i64) (local $leaf (ref $leaf))
    (local.set $leaf (ref.cast (ref $leaf) (call $child)))
    (struct.set $leaf 2 (local.get $leaf) (i64.add (struct.get $leaf 2 (local.get $leaf)) (i64.const 1)))
    (table.set (i32.const 0) (call $visitor))
    (call $weight (call_indirect (type $visit) (local.get $leaf) (i32.const 0))))
  (func (export "own") (result i64) (call $weight (struct.new $leaf (i32.const 0) (ref.null none) (i64.const 5))))
  (func (export "lookalike") (result i64) (call $weight (struct.new_default $final-leaf))))

(assert_return (invoke "tests") (i32.const 1) (i32.const 0) (i32.const 0) (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 0))
(assert_return (invoke "change") (i64.const 31))
(assert_return (invoke "own") (i64.const 5))
(assert_trap (invoke "lookalike") "cast failure")
