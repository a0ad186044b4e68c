// The entry of the threads that work for the server.
import { serveQuestions } from "../host/deep-stack.js";
import { EditorEngine } from "../session/editor/engine.js";
import { editorPlatform } from "./platform.js";

serveQuestions(new EditorEngine(editorPlatform()));
