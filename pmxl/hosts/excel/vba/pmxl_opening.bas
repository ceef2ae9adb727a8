Option Explicit
Option Private Module
' Binds a workbook to this add-in as it opens. Excel stores an add-in's function with a link to the
' add-in. A workbook from pmxl or Calc has no such link, and one from a colleague has the wrong one.

Private waiting As Collection

' After Enable Editing, this event comes while the Protected View window is still there, and Excel then
' refuses changes. It also does so while no workbook is active. The workbook waits for its first use.
Public Sub PmxlOnOpen(ByVal book As Workbook)
    If Application.ProtectedViewWindows.Count = 0 And Not Application.ActiveWorkbook Is Nothing Then
        If IsUnbound(book) Then Bind book
    Else
        If waiting Is Nothing Then Set waiting = New Collection
        waiting.Add book
    End If
End Sub

Public Sub PmxlOnUse(ByVal book As Workbook)
    Dim i As Long
    If waiting Is Nothing Then Exit Sub
    For i = 1 To waiting.Count
        If waiting(i) Is book Then
            waiting.Remove i
            If IsUnbound(book) Then Bind book
            Exit Sub
        End If
    Next i
End Sub

Private Sub Bind(ByVal book As Workbook)
    Dim repaired As Long, refused As Collection, wasSaved As Boolean
    On Error GoTo failed
    wasSaved = book.Saved
    PmxlRepair book, repaired, refused
    book.Saved = wasSaved
    If refused.Count > 0 Then PmxlSummariseRepair repaired, refused
    Exit Sub
failed:
    Application.StatusBar = False
    MsgBox "The pmxl formulas in " & book.Name & " could not be bound to the add-in. " & Err.Description & _
        " Then click Repair formulas.", vbExclamation, "pmxl"
End Sub

' An ordinary workbook is left alone: its cells are not read, and Python does not start.
Private Function IsUnbound(ByVal book As Workbook) As Boolean
    On Error GoTo unreadable
    If PmxlLinks(book, False).Count > 0 Then
        IsUnbound = True
    ElseIf book.BuiltinDocumentProperties("Author").Value = "pmxl" Then
        IsUnbound = (PmxlLinks(book, True).Count = 0)
    End If
unreadable:
End Function

' The copy may have lost its author, or an event may have bound it already.
Public Sub PmxlOpenCopy(ByVal path As String)
    Dim book As Workbook
    Set book = Application.Workbooks.Add(path)
    If PmxlLinks(book, True).Count = 0 Then Bind book
End Sub
