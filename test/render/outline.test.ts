// What each macro call defined.
import { expect, test } from "vitest";
import { expanded, text } from "./expanded.js";

test("lists signatures under the call, the hook or the call in a block that gave them", async () => {
  const library = text(`
    class Model
      macro inherited
        TABLE = {{ @type.stringify }}
      end

      macro table
        class Query < Model
          def first(*, order = :id, &); end
        end
        class Query
          enum Kind; One; end
        end
        {{ yield }}
        macro finished
          def self.last : self?; end
        end
      end
    end`);
  const source = `
    require "./model"
    class User < Model
      table do
        private getter name : String = ""
      end

      def greet
        p!({{ 1 }})
      end
    end`;
  expect(await expanded(source, { outline: true }, { "model.cr": library })).toBe(
    text(`
      # Line 2, in User: class User < Model (the inherited hook)
      TABLE = "User"

      # Line 3, in User: table do
      class Query < Model
        TABLE = "User::Query"
        def first(*, order = :id, &)
        enum Kind
          One
      def self.last : self | ::Nil

      # Line 4, in User: getter name : String = ""
      @name : String = ""
      private def name : String`),
  );
});

test("is empty for a file whose macros define nothing", async () => {
  expect(await expanded("p({{ 1 }})", { outline: true })).toBe("");
});
