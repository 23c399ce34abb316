# Joins the `c` blocks of a Markdown page, each a whole program, into one that runs them in turn.
# What their `// Prints: ...` comments say goes to the file named by the variable `claims`.

/^```c$/ {
  inside = 1
  print "#line " (FNR + 1) " \"" FILENAME "\""
  next
}

/^```$/ { inside = 0 }

inside {
  if (sub(/^int main\(/, "static int Example" FNR "(")) calls = calls " || Example" FNR "()"
  if (match($0, /\/\/ Prints: /)) print substr($0, RSTART + RLENGTH) > claims
  print
}

END { print "int main(void) { return 0" calls "; }" }
