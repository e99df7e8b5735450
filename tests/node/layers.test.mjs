import assert from "node:assert/strict";
import { test } from "node:test";
import { layerProblems } from "../../scripts/layers.mjs";

const problems = (files) => layerProblems(Object.keys(files), (file) => files[file]).join("\n");

test("the lint step finds an include that points up, sources that need each other, and asking for parts", () => {
  assert.equal(problems({ "core/check/a.cpp": '#include "../task/task.hpp"' }), "");
  assert.match(problems({ "core/task/a.cpp": '#include "../check/judge.hpp"' }), /may not include core.check/);
  assert.match(problems({ "core/optimiser/a.hpp": '#include "../check/judge.hpp"' }), /may not include/);
  assert.match(
    problems({ "core/task/a.cpp": '#include "b.hpp"', "core/task/b.cpp": '#include "a.hpp"' }),
    /each other/,
  );
  assert.match(problems({ "core/new/a.cpp": "" }), /in no layer/);
  const asking = Array.from({ length: 10 }, (_, index) => [`core/task/${index}.cpp`, "task.in_parts()"]);
  assert.match(problems(Object.fromEntries(asking)), /too many files/);
});
