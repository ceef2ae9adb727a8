Option Explicit
Option Private Module
' Excel saves an add-in's function with the add-in's path, and that path differs between users.

Private Const ADDIN_FILE As String = "pmxl.xlam"

' Enters every pmxl formula again. No value shows which need it: a stored one, IF and IFERROR all hide #NAME?.
Public Sub PmxlRepair(ByVal book As Workbook, ByRef repaired As Long, ByRef refused As Collection)
    Dim found As Collection, sheet As Worksheet, calculation As Long, code As Long, reason As String
    Set found = New Collection
    Set refused = New Collection
    For Each sheet In book.Worksheets
        Application.StatusBar = "pmxl: checking " & sheet.Name
        CollectSheet sheet.UsedRange, found
    Next sheet
    Application.StatusBar = False
    If found.Count = 0 And PmxlLinks(book, False).Count = 0 Then Exit Sub
    calculation = Application.Calculation
    On Error GoTo restore
    Application.Calculation = xlCalculationManual
    RepairFound book, found, repaired, refused
restore:
    code = Err.Number
    reason = Err.Description
    On Error GoTo 0
    Application.Calculation = calculation
    Application.StatusBar = False
    If code <> 0 Then Err.Raise code, "pmxl", reason
End Sub

Public Sub PmxlSummariseRepair(ByVal repaired As Long, ByVal refused As Collection)
    Dim places As String, place As Variant
    For Each place In refused
        places = places & vbLf & place
    Next place
    PmxlRunAndShow "summarise_repair", Array(repaired, places)
End Sub

Private Sub RepairFound(ByVal book As Workbook, ByVal found As Collection, ByRef repaired As Long, ByVal refused As Collection)
    Dim hadPath As Collection, cell As Range, link As Variant, plain As Variant, place As String, i As Long
    Set hadPath = New Collection
    For Each cell In found
        hadPath.Add HasPath(cell.Formula)
    Next cell
    For Each link In PmxlLinks(book, False)
        Relink book, link
    Next link
    For Each cell In found
        i = i + 1
        If hadPath(i) And Not HasPath(cell.Formula) Then
            repaired = repaired + 1
        Else
            place = cell.Worksheet.Name & "!" & cell.Address(False, False)
            Application.StatusBar = "pmxl: entering " & place
            PmxlAskPython plain, PMXL_MACRO_MODULE, "plain_formula", Array(FormulaOf(cell))
            If plain <> "" Then
                If Entered(cell, plain) Then repaired = repaired + 1 Else refused.Add place
            End If
        End If
    Next cell
End Sub

' The workbook's links to this add-in, or else those to pmxl in another place.
Public Function PmxlLinks(ByVal book As Workbook, ByVal own As Boolean) As Collection
    Dim found As Collection, links As Variant, link As Variant, isOwn As Boolean
    Set found = New Collection
    links = book.LinkSources(xlExcelLinks)
    If IsArray(links) Then
        For Each link In links
            isOwn = (LCase$(link) = LCase$(ThisWorkbook.FullName))
            If (isOwn Or LCase$(link) Like "*[\/]" & ADDIN_FILE) And isOwn = own Then found.Add link
        Next link
    End If
    Set PmxlLinks = found
End Function

' This also reaches names and long array formulas. Where Excel refuses, each cell is tried by itself.
Private Sub Relink(ByVal book As Workbook, ByVal link As String)
    On Error Resume Next
    book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
    Err.Clear
End Sub

Private Sub CollectSheet(ByVal used As Range, ByVal found As Collection)
    Dim area As Range, c As Long
    If Not IsNull(used.HasFormula) Then
        If Not used.HasFormula Then Exit Sub
    End If
    ' A protected sheet refuses this, and is read whole.
    On Error Resume Next
    Set used = used.SpecialCells(xlCellTypeFormulas)
    On Error GoTo 0
    For Each area In used.Areas
        For c = 1 To area.Columns.Count
            CollectFormulas area.Columns(c), found
        Next c
    Next area
End Sub

' The formulas in one column that may call pmxl. An array counts once, by its first cell.
Private Sub CollectFormulas(ByVal strip As Range, ByVal found As Collection)
    Dim formulas As Variant, stems As Variant, cell As Range, whole As Range, r As Long
    formulas = PmxlAsTable(strip.Formula)
    stems = Split(PMXL_STEMS, " ")
    r = 1
    Do While r <= UBound(formulas, 1)
        If Left$(formulas(r, 1), 1) = "=" Then
            If Mentions(formulas(r, 1), stems) Then
                Set cell = strip.Cells(r, 1)
                If cell.HasArray Then
                    Set whole = cell.CurrentArray
                    If cell.Row = whole.Row And cell.Column = whole.Column Then found.Add cell
                    r = whole.Row + whole.Rows.Count - strip.Row
                ElseIf cell.HasFormula Then
                    found.Add cell
                End If
            End If
        End If
        r = r + 1
    Loop
End Sub

Private Function Mentions(ByVal content As String, ByRef stems As Variant) As Boolean
    Dim stem As Variant
    For Each stem In stems
        If InStr(1, content, stem, vbTextCompare) > 0 Then Mentions = True
    Next stem
End Function

Private Function HasPath(ByVal content As String) As Boolean
    HasPath = InStr(1, content, ADDIN_FILE, vbTextCompare) > 0
End Function

Private Function IsFixedArray(ByVal cell As Object) As Boolean
    IsFixedArray = cell.HasArray
    If IsFixedArray And PmxlSpills(cell) Then IsFixedArray = Not cell.HasSpill
End Function

' Formula2 has a dialect of its own, so a formula goes back in through the property that gave it.
Private Function FormulaOf(ByVal cell As Object) As String
    If IsFixedArray(cell) Then
        FormulaOf = cell.FormulaArray
    ElseIf PmxlSpills(cell) Then
        FormulaOf = cell.Formula2
    Else
        FormulaOf = cell.Formula
    End If
End Function

Private Function Entered(ByVal cell As Object, ByVal content As String) As Boolean
    On Error GoTo refused
    If IsFixedArray(cell) Then
        cell.CurrentArray.FormulaArray = content
    ElseIf PmxlSpills(cell) Then
        cell.Formula2 = content
    Else
        cell.Formula = content
    End If
    Entered = True
refused:
End Function
