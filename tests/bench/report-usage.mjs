// Loaded into a measured process, to hand over its own account of what it used.
import fs from "node:fs";

process.on("exit", () => fs.writeFileSync(process.env.USAGE_FILE, JSON.stringify(process.resourceUsage())));
