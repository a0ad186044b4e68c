// The entry of the thread with the large stack.
import { serveQuestions } from "./host/deep-stack.js";
import { nodePlatform } from "./host/node-platform.js";
import { Engine } from "./session/engine.js";

serveQuestions(new Engine(nodePlatform, true));
