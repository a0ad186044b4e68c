// Decides which files' macro code is measured.
import { isInside } from "../../paths.js";

/** Absolute paths of files and folders. */
export interface Selection {
  readonly include: readonly string[];
  readonly exclude: readonly string[];
}

/** The longest path that holds a file decides. An included part of the project's own code leaves out the rest of it. */
export function selects({ include, exclude }: Selection, isOwn: (path: string) => boolean): (file: string) => boolean {
  const isNarrowed = include.some(isOwn);
  return (file) => {
    const [included, excluded] = [include, exclude].map((paths) =>
      Math.max(0, ...paths.filter((path) => isInside(path, file)).map(({ length }) => length)),
    );
    return included > 0 || excluded > 0 ? included > excluded : !isNarrowed && isOwn(file);
  };
}
