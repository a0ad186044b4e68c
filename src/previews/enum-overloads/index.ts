// The preview `enum-overloads`: a parameter may be restricted to an enum member, or to `true` or `false`.
import { SourceError } from "../../diagnostics/finding.js";
import { addMethod } from "../../program/declare/methods.js";
import type { Extension } from "../../program/model/extension.js";
import type { Program } from "../../program/model/program.js";
import type { Method } from "../../program/types/members.js";
import { findDisagreement, hostOf } from "./agreement.js";
import { checkCoverage } from "./coverage.js";
import { type Family, findFamilies } from "./family.js";
import { writeMerged } from "./merge.js";
import { Draft, rewrite } from "./rewrite.js";

export function createPreview(): Extension {
  return {
    name: NAME,
    afterDeclarations(program: Program): void {
      for (const family of findFamilies(program)) {
        try {
          merge(program, family);
        } catch (error) {
          if (!(error instanceof SourceError)) throw error;
          program.findings.push(error.toFinding());
        }
      }
    },
  };
}

const NAME = "enum-overloads";

/** A faulty family is merged too, so that its calls give no further errors. */
function merge(program: Program, found: Family): void {
  const { family, fault: gap } = checkCoverage(found);
  const host = hostOf(program, family);
  const fault = gap ?? findDisagreement(program, family, host);
  if (fault) program.findings.push(fault.toFinding());

  const draft = new Draft();
  writeMerged(draft, family, host);
  for (const { method } of family.members) {
    removeMethod(program, method);
    if (method !== host.method) rewrite(program, NAME, method, new Draft());
  }
  const { owner, classSide, visibility, annotations } = host.method;
  const merged = rewrite(program, NAME, host.method, draft);
  if (merged.kind === "Def") addMethod(program, owner, classSide, merged, { visibility, annotations });
}

function removeMethod(program: Program, method: Method): void {
  const { owner, classSide, def } = method;
  const { declared, methods } = classSide ? owner.classSide : owner.instanceSide;
  declared.splice(declared.indexOf(method), 1);
  methods.set(def.name, methods.get(def.name)?.filter((other) => other !== method) ?? []);
  program.methodOf.delete(def);
}
