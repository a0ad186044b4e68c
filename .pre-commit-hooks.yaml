# A macro in one file changes what others expand to, so each hook takes the whole project and no file names.
- id: crystal-macro-check
  name: crystal-macro check
  description: Reports the errors that involve a macro.
  entry: crystal-macro check
  language: node
  files: (\.cr|\.ecr|(^|/)shard\.(yml|lock))$
  pass_filenames: false
- id: crystal-macro-test
  name: crystal-macro test
  description: Runs the macro cases in spec/macros.
  entry: crystal-macro test
  language: node
  files: (\.cr|\.ecr|(^|/)shard\.(yml|lock))$
  pass_filenames: false
