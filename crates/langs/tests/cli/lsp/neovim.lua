-- Repairs, renames and formats a program through Neovim's own client, and saves it.

local function await_diagnostics(count)
  local has_count = function() return #vim.diagnostic.get(0) == count end
  assert(vim.wait(30000, has_count), "expected " .. count .. " diagnostics")
  return vim.diagnostic.get(0)
end

local function ask(method, params)
  params.textDocument = { uri = vim.uri_from_bufnr(0) }
  local _, reply = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 30000)))
  return assert(reply.result, method .. " failed: " .. vim.inspect(reply))
end

local function edit()
  vim.cmd("edit año\\ 1.br")
  vim.bo.fileformat = "dos"
  local lines = { "declare count::integer execute count:=1;", "$- 🤖 -$ write cuont $$ 🤖", "done" }
  vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
  local found = await_diagnostics(1)[1]
  assert(found.code == "E0301" and found.col == lines[2]:find("cuont") - 1, vim.inspect(found))

  local position = { line = 1, character = 15 }
  local fixes = ask("codeAction", { range = { start = position, ["end"] = position } })
  vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
  await_diagnostics(0)
  assert(ask("hover", { position = position }).contents.value:find("count: integer"))
  assert(ask("definition", { position = position }).range.start.character == 8)

  vim.lsp.util.apply_workspace_edit(ask("rename", { position = position, newName = "total" }), "utf-16")
  vim.api.nvim_buf_set_text(0, 1, 0, 1, #"$- 🤖 -$ ", {})
  vim.lsp.util.apply_text_edits(ask("formatting", {}), vim.api.nvim_get_current_buf(), "utf-16")
  vim.cmd("write")
end

local succeeded, reason = pcall(edit)
if not succeeded then
  io.stderr:write(reason, "\n")
end
vim.cmd(succeeded and "quitall!" or "cquit!")
