# Turns each `cpp` block of some Markdown pages into a test, all in one source file.
#
# A block is a whole program, or the body of a function that returns absl::Status. It must succeed,
# and print what its `// Prints: ...` comments say.

BEGIN { print "#include \"docs/expect_prints.h\"" }

/^```cpp$/ {
  inside = 1
  result = "absl::Status"
  claims = ""
  body = "#line " (FNR + 1) " \"" FILENAME "\"\n"
  name = FILENAME "_" FNR
  sub(/.*\//, "", name)
  gsub(/[^A-Za-z0-9]/, "_", name)
  next
}

inside && /^```$/ {
  inside = 0
  print "TEST(Docs, " name ") {"
  print "nerode::test::ExpectPrints(R\"claims(" claims ")claims\", []() -> " result " {"
  print body "return {};\n});\n}"
}

inside {
  if (/^#include/) {
    print
    $0 = ""
  }
  if (sub(/^int main\(\) /, "")) result = "int"
  if (match($0, /\/\/ Prints: /)) claims = claims " " substr($0, RSTART + RLENGTH)
  body = body $0 "\n"
}
