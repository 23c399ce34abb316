// The last touches to a StepProgram, which make the direct matcher quicker and change no answer.

#ifndef NERODE_ENGINE_STREAMLINE_H_
#define NERODE_ENGINE_STREAMLINE_H_

#include "compile/facts.h"
#include "engine/step_program.h"

namespace nerode::internal {

// Notes where attempts need not begin, and gives the plainest steps operations of their own.
void Streamline(StepProgram& program, const Facts& facts);

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_STREAMLINE_H_
