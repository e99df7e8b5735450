#pragma once

// Everything that a program needs to read, check, solve and export tasks.
#include "check/diagnosis.hpp"
#include "check/faults.hpp"
#include "check/local_tasks.hpp"
#include "check/verdict.hpp"
#include "commands/commands.hpp"
#include "emit/emit.hpp"
#include "formats/reading.hpp"
#include "formats/writing.hpp"
#include "report/comparison.hpp"
#include "report/exports.hpp"
#include "report/json.hpp"
#include "report/words.hpp"
#include "solve/solve.hpp"
#include "task/lookup.hpp"
#include "task/product.hpp"
