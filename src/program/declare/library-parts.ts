// The top-level names of the standard library, by which the built-in prelude tells a part that it lacks from a
// missing shard.

const inPrelude =
  "annotations array atomic base64 bool box channel char class comparable concurrent deque dir enum enumerable env " +
  "errno exception fiber file float gc hash humanize indexable int intrinsics iterable iterator kernel macros math " +
  "mutex named_tuple nil number object path pointer prelude pretty_print primitives proc process raise range " +
  "reference reference_storage regex set signal slice static_array steppable string struct symbol system_error " +
  "time tuple unicode union va_list value wasi_error winerror";

const optional =
  "benchmark big bit_array c colorize compiler complex compress crypto crystal csv digest ecr file_utils html http " +
  "ini io json levenshtein lib_c lib_z llvm log mime oauth oauth2 openssl option_parser random semantic_version " +
  "socket spec string_pool string_scanner sync syscall system termios uri uuid wait_group weak_ref xml yaml";

export const libraryParts: ReadonlyMap<string, "prelude" | "optional"> = new Map([
  ...inPrelude.split(" ").map((name) => [name, "prelude"] as const),
  ...optional.split(" ").map((name) => [name, "optional"] as const),
]);
