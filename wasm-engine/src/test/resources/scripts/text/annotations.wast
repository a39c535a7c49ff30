(module $named (@name "a module")
  (@custom "first" (before first) "\00")
  (@unknown (nested "list)") ;; with a comment )
  )
  (type $pair (@name "pair") (struct (field (@name "left") i32) (field $right i32)))
  (func $f (@name "same") (export "f") (param $p (@name "") i32) (result i32)
    (block $out (@name "exit")
      (@metadata.code.branch_hint "\01") (br_if $out (@metadata.code.other "\07") (local.get $p))
      (return (i32.const 1)))
    (i32.const 2))
  (func (@name "same") (@metadata.code.other "whole") (param i32))
  (@custom "last" "a" "b"))

(assert_return (invoke "f" (i32.const 0)) (i32.const 1))
(assert_return (invoke "f" (i32.const 5)) (i32.const 2))

(assert_malformed_custom (module quote "(func (@name 1))") "@name annotation: string expected")
(assert_malformed_custom (module quote "(func nop (@name \"n\"))") "misplaced @name annotation")
(assert_malformed_custom
  (module quote "(func (@metadata.code.branch_hint \"\\02\") (if (i32.const 0) (then)))")
  "@metadata.code.branch_hint annotation: invalid hint value")
(assert_malformed_custom
  (module quote "(global i32 (@metadata.code.branch_hint \"\\00\") (i32.const 0))")
  "@metadata.code.branch_hint annotation: not in a function")
(assert_invalid_custom
  (module (func (@metadata.code.branch_hint "\00") (nop)))
  "@metadata.code.branch_hint annotation: invalid target")
