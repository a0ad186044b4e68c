-- Drives Neovim, which has opened src/app.cr, as a user would. It writes what it saw to seen.json.
local seen = {}

local function wait_for(what, find)
  local found
  local has_come = vim.wait(90000, function()
    found = find()
    return found
  end, 20)
  assert(has_come, "There was never " .. what)
  return found
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "mtx", false)
end

local function wait_for_server()
  return wait_for("a server", function()
    return vim.lsp.get_clients({ bufnr = 0 })[1]
  end)
end

local function wait_for_diagnostic()
  local found = wait_for("a diagnostic", function()
    return vim.diagnostic.get(0)[1]
  end)
  return { line = found.lnum + 1, column = found.col, message = found.message, code = found.code }
end

local function drive()
  local client = wait_for_server()

  press("/field :<CR>K")
  local window = wait_for("a hover", function()
    return vim.b.lsp_floating_preview
  end)
  seen.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), "\n")
  vim.api.nvim_win_close(window, true)

  press("<C-]>")
  seen.definition = { file = vim.fn.expand("%:."), line = vim.fn.line(".") }
  seen.is_same_server = wait_for_server().id == client.id
  press("<C-t>")

  press("ofield 12<Esc>")
  seen.diagnostic = wait_for_diagnostic()
  press("u")
  wait_for("an end of the diagnostic", function()
    return #vim.diagnostic.get(0) == 0
  end)

  vim.cmd.edit("src/page.ecr")
  press("A<%= 1<Esc>")
  seen.template = wait_for_diagnostic().code
end

-- The server starts only once Neovim has.
vim.schedule(function()
  local is_done, failure = pcall(drive)
  seen.failure = not is_done and failure or nil
  vim.fn.writefile({ vim.json.encode(seen) }, "seen.json")
  vim.cmd("qall!")
end)
