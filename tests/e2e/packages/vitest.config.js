// Runs this folder alone, without the packing that the rest of the slow suite needs.
import { defineConfig } from "vitest/config";
import all from "../../../vitest.config.js";

const slow = all.test.projects.find(({ test }) => test.name === "slow").test;

export default defineConfig({ test: { ...slow, include: ["tests/e2e/packages/*.test.ts"], globalSetup: [] } });
