-- Drives the Lua server as an editor does. `.ci/neovim` runs it, and gives it the server's path.

local function check(what, got, wanted)
    assert(vim.deep_equal(got, wanted), ("%s: got %s, wanted %s"):format(what, vim.inspect(got), vim.inspect(wanted)))
end

local function wait_for(what, condition)
    assert(vim.wait(60000, condition, 10), "no sign of " .. what)
end

local function ask(method, params)
    params.textDocument = vim.lsp.util.make_text_document_params()
    local _, reply = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)))
    return assert(reply.result, vim.inspect(reply))
end

--- The text of an LSP range, as Neovim finds it.
local function text_of(range)
    local lines = vim.api.nvim_buf_get_lines(0, range.start.line, range["end"].line + 1, true)
    local from = vim.str_byteindex(lines[1], range.start.character, true)
    lines[#lines] = lines[#lines]:sub(1, vim.str_byteindex(lines[#lines], range["end"].character, true))
    return table.concat(lines, "\n"):sub(from + 1)
end

local function diagnostics_follow_typing()
    local line = vim.api.nvim_buf_get_lines(0, 1, 2, true)[1]
    vim.api.nvim_buf_set_text(0, 1, #line, 1, #line, { " + * 2" })
    wait_for("a diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
    local found = vim.diagnostic.get(0)[1]
    check("its place", { found.lnum, found.col, found.end_col }, { 1, #line + 3, #line + 4 })
    check("its message", found.message, "expected an expression, found `*`")
    vim.api.nvim_buf_set_text(0, 1, #line, 1, #line + 6, { "" })
    wait_for("its end", function() return #vim.diagnostic.get(0) == 0 end)
end

local function highlights_cover_their_tokens(client)
    local legend = client.server_capabilities.semanticTokensProvider.legend.tokenTypes
    local data, line, character, seen = ask("semanticTokens/full", {}).data, 0, 0, {}
    for at = 1, #data, 5 do
        line, character = line + data[at], data[at + 1] + (data[at] == 0 and character or 0)
        local start, finish = { line = line, character = character }, { line = line, character = character + data[at + 2] }
        if line == 1 then
            table.insert(seen, legend[data[at + 3] + 1] .. " " .. text_of({ start = start, ["end"] = finish }))
        end
    end
    check("highlights", seen, { "keyword local", "variable mark", "operator =", 'string "🦀é"', "operator ..", "variable name" })
end

local function structure_is_that_of_the_code()
    check("folds", ask("foldingRange", {}), { { startLine = 0, endLine = 3 } })
    local outline = ask("documentSymbol", {})
    check("the outline", { #outline, outline[1].name, text_of(outline[1].selectionRange) }, { 1, "greet", "greet" })
    local selection = ask("selectionRange", { positions = { { line = 1, character = 28 } } })[1]
    check("selections", { text_of(selection.range), text_of(selection.parent.range) }, { "name", '"🦀é" .. name' })
end

local function a_keyword_completes()
    vim.api.nvim_buf_set_lines(0, 4, 4, true, { 'if "🦀" th' })
    local items = ask("completion", { position = { line = 4, character = 10 } })
    check("completions", vim.tbl_map(function(item) return item.label end, items), { "then", "or", "and" })
    vim.lsp.util.apply_text_edits({ items[1].textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
    check("the completed line", vim.api.nvim_buf_get_lines(0, 4, 5, true), { 'if "🦀" then' })
end

local function session()
    vim.api.nvim_buf_set_name(0, vim.fn.tempname() .. ".lua")
    vim.bo.fileformat = "dos"
    vim.api.nvim_buf_set_lines(0, 0, -1, true, {
        "function greet(name)",
        '  local mark = "🦀é" .. name',
        "  return mark",
        "end",
    })
    local is_ready, exit_code
    local id = vim.lsp.start_client({
        cmd = { assert(os.getenv("LUA_SERVER")) },
        on_attach = function() is_ready = true end,
        on_exit = function(code) exit_code = code end,
    })
    vim.lsp.buf_attach_client(0, id)
    wait_for("the server", function() return is_ready end)

    diagnostics_follow_typing()
    highlights_cover_their_tokens(vim.lsp.get_client_by_id(id))
    structure_is_that_of_the_code()
    a_keyword_completes()

    vim.lsp.stop_client(id)
    wait_for("the server's exit", function() return exit_code end)
    check("the exit code", exit_code, 0)
end

local passed, fault = xpcall(session, debug.traceback)
io.stderr:write(passed and "Neovim agrees with the server" or fault, "\n")
vim.cmd(passed and "qall!" or "cquit")
