problems-none = No problems
problems-place = { $file }, line { $line }
problems-go-to = Go to { $place }
problems-quoted = “{ $text }”
problems-explain = Explain
problems-explain-hint = Why this happens, with a wrong and a right example.
problems-fix-all = Fix all { $count }
problems-fix-all-hint = Applies the fix of each error of this kind in the file. One undo takes it back.
