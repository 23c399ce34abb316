// The commands that print a language: convert and op.

#include <cstdint>
#include <memory>
#include <vector>

#include "cli/toolkit/commands.h"
#include "cli/toolkit/language.h"
#include "cli/toolkit/output.h"
#include "nerode/automata.h"

namespace nerode::cli {
namespace {

// The unary ones come first.
enum class Operation : uint8_t {
  kStar,
  kComplement,
  kReverse,
  kUnion,
  kConcat,
  kIntersect,
  kDifference,
  kXor,
};

absl::StatusOr<Nfa> Apply(Operation operation, const Request& request) {
  switch (operation) {
    case Operation::kStar:
      return Star(request.a());
    case Operation::kReverse:
      return Reverse(request.a());
    case Operation::kUnion:
      return Union(request.a(), request.b());
    case Operation::kConcat:
      return Concatenate(request.a(), request.b());
    case Operation::kIntersect:
      return Intersection(request.a(), request.b(), request.budget);
    case Operation::kDifference:
      return Difference(request.a(), request.b(), request.budget);
    case Operation::kXor:
      return SymmetricDifference(request.a(), request.b(), request.budget);
    case Operation::kComplement:
      break;
  }
  const absl::StatusOr<Dfa> dfa = Determinize(request.a(), request.budget);
  if (!dfa.ok()) return dfa.status();
  return Complement(*dfa);
}

absl::StatusOr<ExitStatus> Operate(Operation operation, const Request& request,
                                   const Output& output) {
  const bool is_unary = operation < Operation::kUnion;
  if (request.languages.size() != (is_unary ? 1U : 2U)) {
    return absl::InvalidArgumentError(is_unary ? "that operation takes one operand"
                                               : "that operation takes two operands");
  }
  const absl::StatusOr<Nfa> nfa = Apply(operation, request);
  if (!nfa.ok()) return nfa.status();
  Language result = {Language::Source::kOperation, *nfa};
  if (const auto& grammar = request.languages.front().grammar) {
    if (operation == Operation::kReverse) result.grammar = Reverse(*grammar);
  }
  return Print(result, request, output);
}

Command ConvertCommand() {
  const auto output = std::make_shared<Output>();
  return WithLanguages({.name = "convert",
                        .summary = "Convert between patterns, automata and grammars",
                        .operands = {LanguageOperand("A")},
                        .options = output->Options()},
                       [output](const Request& request) {
                         return Print(request.languages.front(), request, *output);
                       });
}

Command OpCommand() {
  const auto output = std::make_shared<Output>();
  const auto operation = std::make_shared<Operation>();
  const Operand choice = {"OPERATION",
                          "union, concat, star, intersect, difference, xor, complement or reverse",
                          Choose<Operation>(*operation, {{"union", Operation::kUnion},
                                                         {"concat", Operation::kConcat},
                                                         {"star", Operation::kStar},
                                                         {"intersect", Operation::kIntersect},
                                                         {"difference", Operation::kDifference},
                                                         {"xor", Operation::kXor},
                                                         {"complement", Operation::kComplement},
                                                         {"reverse", Operation::kReverse}})};
  return WithLanguages(
      {.name = "op",
       .summary = "Combine languages: union, intersection, complement and more",
       .operands = {choice, LanguageOperand("A"), LanguageOperand("B", Operand::Count::kOptional)},
       .options = output->Options()},
      [operation, output](const Request& request) {
        return Operate(*operation, request, *output);
      });
}

}  // namespace

std::vector<Command> ConversionCommands() { return {ConvertCommand(), OpCommand()}; }

}  // namespace nerode::cli
