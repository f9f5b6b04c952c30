problems-none = No problems
problems-place = { $file }, line { $line }
problems-go-to = Go to { $place }
problems-quoted = “{ $text }”
